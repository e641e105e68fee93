import type { Range } from '../../source/source-file.ts';
import { checkRoutineBody, type CheckedBody } from '../check/code/bodies.ts';
import { Sink, derive, type Env, type Scope } from '../check/context/env.ts';
import { resolveType, resolveVariableType } from '../check/context/type-names.ts';
import { isPureImplicitConstructor } from '../jml/purity.ts';
import { checkRoutineSpecification } from '../jml/routine-specification.ts';
import { isStatic, redeclaredBy } from '../members.ts';
import { Remembered, noteRead } from '../reads.ts';
import { isClassNamed, isInterface, isObject } from '../relations.ts';
import type { RoutineSpecification } from '../specifications.ts';
import type { Nullness, RoutineSymbol, TypeVariableSymbol, VariableSymbol } from '../symbols.ts';
import { VOID, type Type } from '../type.ts';
import type { ClassPart, DeclaredClass } from './declared-class.ts';
import { mergeModifiers } from './modifiers.ts';
import { nullDefaultAt, nullnessOf, type NullDefault } from './nullness.ts';
import { declareTypeVariables, withTypeVariables } from './type-variables.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** The declaration of a method or constructor in one file. */
export interface RoutinePart {
  readonly part: ClassPart;
  readonly node: Syntax.RoutineDeclaration;
  readonly implicit?: RoutineSymbol['implicit'];
}

export function parametersOf({ node, part }: RoutinePart): readonly Syntax.Parameter[] {
  return node.form === 'compactConstructor' ? part.declaration.components : node.parameters;
}

export class DeclaredRoutine implements RoutineSymbol {
  readonly kind = 'routine';
  readonly form: 'method' | 'constructor';
  readonly name: string;
  readonly owner: DeclaredClass;
  /** The one that gives the Java signature, then the others, most refined first. */
  readonly declarations: readonly RoutinePart[];
  /** Takes the errors found while the signature is resolved. */
  readonly sink = new Sink();
  #modifiers?: ReadonlySet<string>;
  #typeParameters?: readonly TypeVariableSymbol[];
  #parameters?: readonly VariableSymbol[];
  #returnType?: Type;
  #nullness?: Nullness;
  #throws?: readonly Type[];
  #overridden?: readonly RoutineSymbol[];
  readonly #body = new Remembered<CheckedBody | undefined>();
  readonly #specification = new Remembered<RoutineSpecification>();
  readonly #isPure = new Remembered<boolean>();

  constructor(owner: DeclaredClass, declarations: readonly RoutinePart[]) {
    this.owner = owner;
    this.declarations = declarations;
    this.form = declarations[0].node.form === 'method' ? 'method' : 'constructor';
    this.name = this.form === 'method' ? declarations[0].node.name.text : owner.name;
  }

  /** The declaration with the body. Only a model routine may have it outside the `.java` file, where there is one. */
  get implementation(): RoutinePart | undefined {
    const [first] = this.declarations;
    return (first.node.inAnnotation ? this.declarations : [first]).find(({ node }) => node.body);
  }

  get #shown(): RoutinePart | undefined {
    const mostRefined = this.owner.parts.flatMap((part) => this.declarations.filter((entry) => entry.part === part));
    return this.implementation ?? mostRefined.find(({ part }) => part.file.unit);
  }

  get range(): Range | undefined {
    return this.#shown?.node.name.range;
  }

  get extent(): Range | undefined {
    return this.#shown?.node.range;
  }

  get implicit(): RoutineSymbol['implicit'] {
    const [{ implicit, part, node }] = this.declarations;
    if (implicit || part.file.role !== 'binary' || this.owner.form !== 'enum' || !isStatic(this)) return implicit;
    if (this.name === 'values' && node.parameters.length === 0) return 'enumValues';
    const takesName = node.parameters.length === 1 && isClassNamed(this.parameters[0].type, 'java.lang.String');
    return this.name === 'valueOf' && takesName ? 'enumValueOf' : undefined;
  }

  get isDeclared(): boolean {
    return this.declarations.some(({ part }) => part.file.role !== 'binary');
  }

  get isVarargs(): boolean {
    return parametersOf(this.declarations[0]).at(-1)?.isVarargs ?? false;
  }

  get modifiers(): ReadonlySet<string> {
    if (this.#modifiers) return this.#modifiers;
    const { owner, declarations } = this;
    const words = mergeModifiers(
      declarations.map(({ node, part }) => ({ modifiers: node.modifiers, file: part.file })),
    );
    const { returnType, specification } = declarations[0].node;
    if (declarations[0].node.inAnnotation) words.add('model');
    if (isInterface(owner) && !words.has('private')) {
      words.add('public');
      if (!words.has('static') && !words.has('default') && !this.hasBody) words.add('abstract');
    }
    if (owner.form === 'enum' && this.form === 'constructor') words.add('private');
    // A pure class in a partial specification says nothing of the methods that it leaves out.
    if (owner.modifiers.has('pure') && (this.isDeclared || owner.origin === 'source')) words.add('pure');
    const isQuery = this.form === 'method' && !(returnType?.kind === 'primitive' && returnType.name === 'void');
    if (isQuery && owner.origin === 'source' && (owner.world.settings.impliedPurity || words.has('two_state'))) {
      if (words.has('model') || writesNothing(specification)) words.add('pure');
      // Its body is read as a specification too, so both readings must compute alike.
      if (words.has('model') && this.hasBody) words.add('definition').add('code_bigint_math');
    }
    return (this.#modifiers = words);
  }

  get isPure(): boolean {
    const compute = (): boolean =>
      [this, ...this.overridden].some((routine) => routine.modifiers.has('pure')) ||
      (this.form === 'constructor' && isObject(this.owner.type)) ||
      this.implicit === 'enumValues' ||
      this.implicit === 'enumValueOf' ||
      (this.implicit === 'defaultConstructor' && isPureImplicitConstructor(this));
    return this.#isPure.get(compute, false);
  }

  get typeParameters(): readonly TypeVariableSymbol[] {
    return (this.#typeParameters ??= declareTypeVariables(this.declarations[0].node.typeParameters, () => this.#env()));
  }

  get parameters(): readonly VariableSymbol[] {
    if (this.#parameters) return this.#parameters;
    const nodes = parametersOf(this.declarations[0]);
    const env = nodes.length > 0 ? this.#env() : undefined;
    return (this.#parameters = env
      ? nodes.map((node, index) => new Parameter(this, index, resolveVariableType(node.type, env)))
      : []);
  }

  get returnType(): Type {
    const { returnType } = this.declarations[0].node;
    return (this.#returnType ??= returnType ? resolveType(returnType, this.#env()) : VOID);
  }

  get nullness(): Nullness {
    return (this.#nullness ??= nullnessOf(
      this.returnType,
      this.declarations.map(({ node, part }) => ({ ...node, file: part.file, type: node.returnType })),
      this.nullDefault(false),
    ));
  }

  nullDefault(isParameter: boolean): NullDefault {
    if (this.implicit === 'enumValues' || this.implicit === 'enumValueOf') return 'references';
    const inSource = this.declarations.some(({ part }) => part.file.role === 'source');
    return nullDefaultAt({ owner: this.owner, routine: this, isParameter, inSource }, this.owner.world);
  }

  get throws(): readonly Type[] {
    return (this.#throws ??= this.declarations[0].node.throws.map((node) => resolveType(node, this.#env())));
  }

  get overridden(): readonly RoutineSymbol[] {
    if (this.#overridden) return this.#overridden;
    const mayOverride = this.form === 'method' && !isStatic(this) && !this.modifiers.has('private');
    const redeclared = mayOverride ? redeclaredBy(this, this.owner.world.object.symbol) : [];
    return (this.#overridden = redeclared.filter((other) => !isStatic(other)));
  }

  get hasBody(): boolean {
    return this.implementation !== undefined;
  }

  get body(): CheckedBody | undefined {
    const { implementation } = this;
    if (!implementation) return undefined;
    noteRead(this);
    // A specification inside the body may ask whether this very routine has an effect.
    return this.#body.get(() => checkRoutineBody(this, implementation), undefined);
  }

  get specification(): RoutineSpecification {
    return this.#specification.get(() => {
      if (this.owner.origin === 'source') noteRead({ kind: 'contract', of: this });
      return checkRoutineSpecification(this);
    });
  }

  #env(): Env {
    return this.signatureEnv(this.declarations[0], this.sink);
  }

  signatureEnv({ part, node }: RoutinePart, sink: Sink): Env {
    const env = this.owner.envOf(part, sink);
    const around: Scope | undefined = isStatic(this) ? { kind: 'static', parent: env.scope } : env.scope;
    const scope = withTypeVariables(around, node.typeParameters, this.typeParameters);
    return derive(env, { scope, routine: this, seesModel: env.seesModel || node.inAnnotation });
  }

  /** The scope of one declaration's specification and body, with that file's names for the parameters. */
  envOf(declaration: RoutinePart, sink: Sink): Env {
    const env = this.signatureEnv(declaration, sink);
    parametersOf(declaration).forEach(({ name }, index) => {
      const symbol = this.parameters[index];
      env.scope = { kind: 'variable', name: name.text, symbol, parent: env.scope };
      env.world.observer?.reference(name.range, symbol, symbol.type);
    });
    return env;
  }
}

function writesNothing(specification: Syntax.RoutineSpecification | undefined): boolean {
  const isEmpty = (clause: Syntax.Clause): boolean =>
    clause.kind === 'assignable' &&
    clause.locations.every((each) => each.kind === 'jmlWord' && each.word === 'nothing');
  const cases = specification?.cases ?? [];
  return (
    cases.length > 0 &&
    cases.every(
      ({ clauses }) => clauses.some(isEmpty) && clauses.every((each) => each.kind !== 'assignable' || isEmpty(each)),
    )
  );
}

class Parameter implements VariableSymbol {
  readonly kind = 'variable';
  readonly type: Type;
  readonly #routine: DeclaredRoutine;
  readonly #index: number;
  #modifiers?: ReadonlySet<string>;
  #nullness?: Nullness;

  constructor(routine: DeclaredRoutine, index: number, type: Type) {
    this.#routine = routine;
    this.#index = index;
    this.type = type;
  }

  get #written(): (Syntax.Parameter & Pick<ClassPart, 'file'>)[] {
    return this.#routine.declarations.map((entry) => ({ ...parametersOf(entry)[this.#index], file: entry.part.file }));
  }

  get name(): string {
    const written = this.#written;
    return (written.find(({ file }) => file.unit) ?? written[0]).name.text;
  }

  get range(): Range | undefined {
    return this.#written.find(({ file }) => file.unit)?.name.range;
  }

  get modifiers(): ReadonlySet<string> {
    return (this.#modifiers ??= mergeModifiers(this.#written));
  }

  get nullness(): Nullness {
    const routine = this.#routine;
    const { type } = this;
    const byDefault = routine.nullDefault(true);
    // Under a non-null default, `nullable_by_default` frees only the elements of a varargs array.
    const isSpread =
      this.#written[0].isVarargs &&
      routine.owner.origin === 'source' &&
      routine.owner.world.settings.references === 'non-null';
    const isMain = routine.name === 'main' && isStatic(routine) && routine.parameters.length === 1;
    const isArguments = isMain && type.kind === 'array' && isClassNamed(type.element, 'java.lang.String');
    return (this.#nullness ??= nullnessOf(
      type,
      this.#written,
      isArguments ? 'elementsToo' : isSpread && byDefault === 'nullable' ? 'references' : byDefault,
    ));
  }
}
