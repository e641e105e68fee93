import { isError, type Diagnostic } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import { checkInitializers } from '../check/code/bodies.ts';
import { Sink, classEnv, type Env, type Scope } from '../check/context/env.ts';
import { checkClassSpecification } from '../jml/type-clauses.ts';
import { isStatic } from '../members.ts';
import { Remembered, noteRead } from '../reads.ts';
import { isInterface } from '../relations.ts';
import type { ClassSpecification } from '../specifications.ts';
import type { Body } from '../statements.ts';
import { isParameterized, variableType } from '../substitution.ts';
import type { ClassSymbol, Origin, RoutineSymbol, TypeVariableSymbol } from '../symbols.ts';
import type { ClassType } from '../type.ts';
import type { DeclaredField } from './declared-field.ts';
import type { DeclaredRoutine } from './declared-routine.ts';
import type { FileScope } from './file-scope.ts';
import { localClassNumber } from './local-names.ts';
import { MemberTable } from './member-table.ts';
import { mergeModifiers } from './modifiers.ts';
import { staticInitializerOf } from './static-initializer.ts';
import { Supertypes, permittedSubtypes } from './supertypes.ts';
import { declareTypeVariables, withTypeVariables } from './type-variables.ts';
import type { World } from './world.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** The declaration of a class in one file. */
export interface ClassPart {
  readonly declaration: Syntax.TypeDeclaration;
  readonly file: FileScope;
  /** For a member class, the declaration around it in the same file. */
  readonly enclosing?: ClassPart;
}

export interface Placement {
  readonly enclosingClass?: DeclaredClass;
  /** For a local or anonymous class, the place of its declaration. */
  readonly local?: { readonly env: Env; readonly inStaticContext: boolean };
  /** For an anonymous class, the type after `new` and the constructor made for it. */
  readonly anonymous?: { readonly base: ClassType; constructorOf(owner: DeclaredClass): RoutineSymbol };
}

type Scopes = Readonly<Record<'header' | 'body', Scope | undefined>>;

/** A class, merged from every file that declares it. Each property is worked out on first use. */
export class DeclaredClass implements ClassSymbol {
  readonly kind = 'class';
  readonly form: ClassSymbol['form'];
  readonly name: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly origin: Origin;
  readonly world: World;
  /** Most refined first. */
  readonly parts: readonly ClassPart[];
  /** The part that gives the Java signature: the `.java` file or class file, else the least refined. */
  readonly primary: ClassPart;
  readonly placement: Placement;
  readonly enclosingClass: DeclaredClass | undefined;
  readonly supertypes = new Supertypes(this);
  readonly members = new MemberTable(this);
  /** Takes the errors found while the header is resolved. */
  readonly sink = new Sink();
  readonly #scopes = new Map<ClassPart, Scopes>();
  #modifiers?: Set<string>;
  #typeParameters?: readonly TypeVariableSymbol[];
  #type?: ClassType;
  #constructors?: readonly RoutineSymbol[];
  #staticInitializer?: [RoutineSymbol | undefined];
  readonly #instanceInitializer = new Remembered<Body | undefined>();
  readonly #specification = new Remembered<ClassSpecification>();

  /** Makes one class of the parts with each name. A name declared twice in one file gives two classes. */
  static merge(parts: readonly ClassPart[], placement: Placement): DeclaredClass[] {
    const groups: ClassPart[][] = [];
    for (const part of parts) {
      const { text } = part.declaration.name;
      const group = groups.find((all) => all[0].declaration.name.text === text && all.at(-1)?.file !== part.file);
      if (group) group.push(part);
      else groups.push([part]);
    }
    return groups.map((group) => new DeclaredClass(group, placement));
  }

  constructor(parts: readonly ClassPart[], placement: Placement) {
    this.parts = parts;
    this.placement = placement;
    this.primary = parts.find((part) => part.file.isJava) ?? parts[parts.length - 1];
    const { declaration, file } = this.primary;
    const outer = (this.enclosingClass = placement.enclosingClass);
    this.world = file.world;
    this.form = declaration.form;
    this.name = declaration.name.text;
    this.packageName = file.packageName;
    this.origin = parts.some((part) => part.file.role === 'source') ? 'source' : 'library';
    if (outer && placement.local) {
      this.qualifiedName = `${outer.qualifiedName}$${localClassNumber(outer, declaration)}${this.name}`;
    } else {
      const prefix = outer?.qualifiedName ?? this.packageName;
      this.qualifiedName = prefix === '' ? this.name : `${prefix}.${this.name}`;
    }
  }

  get range(): Range | undefined {
    const part = this.primary.file.unit ? this.primary : this.parts[0];
    return part.file.unit && part.declaration.name.range;
  }

  get modifiers(): ReadonlySet<string> {
    if (this.#modifiers) return this.#modifiers;
    const written = [this.primary, ...this.parts].map(({ declaration: { modifiers }, file }) => ({ modifiers, file }));
    const words = mergeModifiers(written);
    const { enclosingClass, form } = this;
    const { members, inAnnotation } = this.primary.declaration;
    const inInterface = !!enclosingClass && !this.placement.local && isInterface(enclosingClass);
    if (inInterface) words.add('public');
    if (inInterface || (enclosingClass && form !== 'class')) words.add('static');
    if (isInterface(this)) words.add('abstract');
    if (inAnnotation) words.add('model');
    if (form === 'record' || this.name === '') words.add('final');
    if (form === 'enum' && this.primary.file.role !== 'binary') {
      words.add(members.some((member) => member.kind === 'enumConstant' && member.body) ? 'sealed' : 'final');
    }
    return (this.#modifiers = words);
  }

  get enclosingRoutine(): RoutineSymbol | undefined {
    return this.placement.local?.env.routine;
  }

  get hasOuterInstance(): boolean {
    return !!this.enclosingClass && !isStatic(this) && !this.placement.local?.inStaticContext;
  }

  get typeParameters(): readonly TypeVariableSymbol[] {
    const { primary } = this;
    return (this.#typeParameters ??= declareTypeVariables(
      primary.declaration.typeParameters,
      () => this.envOf(primary, this.sink),
      this.name,
    ));
  }

  get type(): ClassType {
    if (this.#type) return this.#type;
    const around = this.hasOuterInstance ? this.enclosingClass?.type : undefined;
    const outer = around && isParameterized(around) ? around : undefined;
    return (this.#type = { kind: 'class', symbol: this, typeArguments: this.typeParameters.map(variableType), outer });
  }

  get superclass(): ClassType | undefined {
    return this.supertypes.resolved.superclass;
  }

  get interfaces(): readonly ClassType[] {
    return this.supertypes.resolved.interfaces;
  }

  get missingSupertype(): Diagnostic | undefined {
    return this.supertypes.resolved.missing;
  }

  /** The errors that hid a member, a clause or a whole file, so that none of the class's routines may be called proved. */
  get spoilers(): readonly Diagnostic[] {
    const syntax = this.parts.flatMap(({ declaration }) => (declaration.incomplete ? declaration.diagnostics : []));
    return [...syntax, ...(this.primary.file.sequence?.diagnostics ?? [])].filter(isError);
  }

  get permitted(): readonly ClassSymbol[] | undefined {
    return permittedSubtypes(this);
  }

  get fields(): readonly DeclaredField[] {
    return this.members.fields.all;
  }

  get methods(): readonly DeclaredRoutine[] {
    return this.members.methods.all;
  }

  get constructors(): readonly RoutineSymbol[] {
    const { anonymous } = this.placement;
    return (this.#constructors ??= anonymous ? [anonymous.constructorOf(this)] : this.members.constructors);
  }

  get memberClasses(): readonly DeclaredClass[] {
    return this.members.classes;
  }

  get components(): readonly DeclaredField[] {
    return this.primary.declaration.components.flatMap(({ name }) => this.fieldsNamed(name.text).slice(0, 1));
  }

  get staticInitializer(): RoutineSymbol | undefined {
    return (this.#staticInitializer ??= [staticInitializerOf(this)])[0];
  }

  get instanceInitializer(): Body | undefined {
    // A ghost initializer may ask whether this class's own constructor is pure.
    const body = this.#instanceInitializer.get(() => checkInitializers(this, false), undefined);
    if (body) noteRead(this);
    return body;
  }

  get specification(): ClassSpecification {
    return this.#specification.get(() => {
      if (this.origin === 'source') noteRead({ kind: 'declarations', of: this });
      return checkClassSpecification(this);
    });
  }

  fieldsNamed(name: string): readonly DeclaredField[] {
    return this.members.fields.named(name);
  }

  methodsNamed(name: string): readonly DeclaredRoutine[] {
    return this.members.methods.named(name);
  }

  /** Follows a path of declared or inherited member classes. */
  nested(names: readonly string[]): DeclaredClass | undefined {
    return names.length === 0 ? this : this.supertypes.memberClass(names[0])?.nested(names.slice(1));
  }

  /** The scope of the class's body in one file. That of the header lacks the members. */
  envOf(part: ClassPart, sink: Sink, region: keyof Scopes = 'body'): Env {
    let scopes = this.#scopes.get(part);
    if (!scopes) this.#scopes.set(part, (scopes = this.#scopesOf(part)));
    const seesModel = part.declaration.inAnnotation || !!this.placement.local?.env.seesModel;
    return classEnv(this, part.file, scopes[region], sink, seesModel);
  }

  #scopesOf(part: ClassPart): Scopes {
    const { enclosingClass } = this;
    let scope: Scope | undefined = this.placement.local?.env.scope;
    if (enclosingClass && part.enclosing) scope = enclosingClass.envOf(part.enclosing, this.sink).scope;
    if (scope && isStatic(this)) scope = { kind: 'static', parent: scope };
    const named = (parent: Scope | undefined): Scope | undefined =>
      withTypeVariables(parent, part.declaration.typeParameters, this.typeParameters);
    return { header: named(scope), body: named({ kind: 'class', symbol: this, parent: scope }) };
  }
}

/** Every class symbol is made here, so its inner side is at hand wherever the checker meets one. */
export function declared(symbol: ClassSymbol): DeclaredClass {
  return symbol as DeclaredClass;
}
