import { isError, type Diagnostic } from '../../source/diagnostic.ts';
import type { Range } from '../../source/source-file.ts';
import { checkFieldInitializer } from '../check/code/bodies.ts';
import { Sink, derive, type Env } from '../check/context/env.ts';
import { resolveVariableType } from '../check/context/type-names.ts';
import type { Expression } from '../expressions.ts';
import { isJmlOnly, isStatic } from '../members.ts';
import { Remembered } from '../reads.ts';
import { isClassNamed, isInterface } from '../relations.ts';
import type { FieldSymbol, Nullness } from '../symbols.ts';
import type { Constant, Type } from '../type.ts';
import type { ClassPart, DeclaredClass } from './declared-class.ts';
import { mergeModifiers } from './modifiers.ts';
import { nullDefaultAt, nullnessOf } from './nullness.ts';
import type * as Syntax from '../../syntax/tree.ts';

/** The declaration of a field in one file. An enum constant has an ordinal and no declarator. */
export interface FieldPart {
  readonly part: ClassPart;
  readonly node: Syntax.FieldDeclaration | Syntax.EnumConstant;
  readonly name: Syntax.Name;
  readonly declarator?: Syntax.Declarator;
  readonly ordinal?: number;
}

export interface CheckedInitializer {
  readonly value: Expression;
  readonly sink: Sink;
}

export class DeclaredField implements FieldSymbol {
  readonly kind = 'field';
  readonly name: string;
  readonly owner: DeclaredClass;
  /** The one that gives the Java signature, then the others, most refined first. */
  readonly declarations: readonly FieldPart[];
  readonly modifiers: ReadonlySet<string>;
  readonly ordinal: number | undefined;
  #type?: Type;
  #nullness?: Nullness;
  readonly #initializer = new Remembered<CheckedInitializer | undefined>();

  constructor(owner: DeclaredClass, declarations: readonly FieldPart[]) {
    this.owner = owner;
    this.declarations = declarations;
    this.name = declarations[0].name.text;
    this.ordinal = declarations[0].ordinal;
    const modifiers = mergeModifiers(declarations.map(({ node, part }) => ({ ...node, file: part.file })));
    if (this.ordinal !== undefined) modifiers.add('public').add('static').add('final');
    if (isInterface(owner)) {
      if (!modifiers.has('private') && !modifiers.has('protected')) modifiers.add('public');
      if (!modifiers.has('instance')) modifiers.add('static');
      if (!isJmlOnly({ modifiers })) modifiers.add('final');
    }
    this.modifiers = modifiers;
  }

  get range(): Range | undefined {
    return this.declarations.find(({ part }) => part.file.unit)?.name.range;
  }

  get type(): Type {
    if (this.#type) return this.#type;
    const [first] = this.declarations;
    const node = first.declarator?.type;
    return (this.#type = node ? resolveVariableType(node, this.envOf(first, this.owner.sink)) : this.owner.type);
  }

  get nullness(): Nullness {
    if (this.#nullness) return this.#nullness;
    if (this.ordinal !== undefined) return (this.#nullness = { nonNull: true, nonNullElements: false });
    const { owner, declarations } = this;
    const inSource = declarations.some(({ part }) => part.file.role === 'source');
    const isGroup = isClassNamed(this.type, 'org.jmlspecs.lang.JMLDataGroup');
    return (this.#nullness = nullnessOf(
      this.type,
      declarations.map(({ node, part, declarator }) => ({ ...node, file: part.file, type: declarator?.type })),
      isGroup ? 'nullable' : nullDefaultAt({ owner, inSource }, owner.world),
    ));
  }

  /** The declaration that gives the field its first value. */
  get initialized(): FieldPart | undefined {
    const [first] = this.declarations;
    if (first.node.kind === 'enumConstant') return first.part.file.role === 'binary' ? undefined : first;
    const candidates = isJmlOnly(this) || !first.part.file.isJava ? this.declarations : [first];
    return candidates.find(({ declarator }) => declarator?.initializer);
  }

  get checkedInitializer(): CheckedInitializer | undefined {
    const check = (): CheckedInitializer | undefined => {
      const { initialized } = this;
      const sink = new Sink();
      return initialized && { value: checkFieldInitializer(this, initialized, sink), sink };
    };
    // A field whose initializer names the field itself is no constant.
    return this.#initializer.get(check, undefined);
  }

  get initializer(): Expression | undefined {
    const checked = this.checkedInitializer;
    return checked?.sink.diagnostics.some(isError) ? undefined : checked?.value;
  }

  get constant(): Constant | undefined {
    const written = this.modifiers.has('final') ? this.initialized?.declarator?.initializer : undefined;
    if (!written || !mayBeConstant(written)) return undefined;
    if (this.type.kind !== 'primitive' && !isClassNamed(this.type, 'java.lang.String')) return undefined;
    const value = this.initializer;
    return value?.kind === 'constant' ? value.value : undefined;
  }

  get syntaxDiagnostics(): readonly Diagnostic[] {
    return this.declarations.flatMap(({ node }) => node.diagnostics);
  }

  envOf({ part, node }: FieldPart, sink: Sink): Env {
    const env = this.owner.envOf(part, sink);
    const scope = isStatic(this) ? ({ kind: 'static', parent: env.scope } as const) : env.scope;
    return derive(env, { scope, seesModel: env.seesModel || node.inAnnotation });
  }
}

/** Whether an expression has only the forms of JLS 15.29, so that reading a field need not check any other initializer. */
function mayBeConstant(node: Syntax.Expression): boolean {
  switch (node.kind) {
    case 'literal':
    case 'name':
      return true;
    case 'select':
      return mayBeConstant(node.target);
    case 'parenthesized':
    case 'unary':
    case 'cast':
      return mayBeConstant(node.operand);
    case 'binary':
      return mayBeConstant(node.right) && mayBeConstant(node.left);
    case 'conditional':
      return [node.condition, node.whenTrue, node.whenFalse].every(mayBeConstant);
    default:
      return false;
  }
}
