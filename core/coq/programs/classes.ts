// A class as a Coq value.
import { contractOf } from '../../contracts/contract.ts';
import { writtenArithmetic } from '../../runtime/describe/context.ts';
import type { Range } from '../../source/source-file.ts';
import { isStatic } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { supertypesOf } from '../../types/relations.ts';
import type { ClassSpecification } from '../../types/specifications.ts';
import type { Statement } from '../../types/statements.ts';
import type { ClassSymbol, FieldSymbol, Nullness, RoutineSymbol } from '../../types/symbols.ts';
import type { Type } from '../../types/type.ts';
import { Refusal } from '../refusal.ts';
import { Context, list, quoted, signatureOf } from './context.ts';
import { embedded } from './expressions.ts';
import { column, membership, specificationCase } from './specifications.ts';
import { StatementWriter, indented, predicateOf } from './statements.ts';

/** The modifiers that the library gives a meaning, or that change nothing in a sequential run. */
const KNOWN_MODIFIERS = new Set(
  `public protected private static final abstract transient volatile strictfp sealed non-sealed spec_public spec_protected
  non_null nullable non_null_by_default nullable_by_default model ghost instance pure helper code_java_math code_safe_math
  spec_bigint_math`.split(/\s+/),
);

/** The keyword of each type clause that is refused. A new kind fails to compile until it is listed. */
const TYPE_CLAUSES = {
  invariants: undefined,
  constraints: undefined,
  initially: undefined,
  represents: undefined,
  memberships: undefined,
  diagnostics: undefined,
  axioms: 'axiom',
  readable: 'readable',
  writable: 'writable',
  monitors: 'monitors_for',
  readFrames: 'accessible',
  boundaries: 'boundary',
  mapping: 'mapped_to',
} satisfies Record<Exclude<keyof ClassSpecification, 'initializer' | 'isExplicit'>, string | undefined>;

export interface ClassText {
  readonly text: string;
  /** The classes that it names, each with a place. */
  readonly uses: ReadonlyMap<ClassSymbol, Range | undefined>;
}

/** Throws a `Refusal` at the first construct that the library lacks. */
export function classText(program: Program, symbol: ClassSymbol): ClassText {
  refuseUnknownParts(symbol);
  const uses = new Map<ClassSymbol, Range | undefined>();
  const context = new Context(program, uses);
  const { invariants, constraints, initially, represents, memberships } = symbol.specification;
  const supertypes = [symbol.superclass ?? [], symbol.interfaces]
    .flat()
    .map((each) => context.class(each.symbol, symbol.range));
  if (invariants.length + constraints.length + initially.length + represents.length > 0)
    refuseArithmetic(program, symbol);
  const members = [
    ...symbol.fields.map((each) => field(each, context)),
    ...memberships.map((each) => membership(each, context)),
    ...represents.map((each) => {
      if (each.suchThat || each.isStatic)
        throw new Refusal('a represents clause that is static or has \\such_that', each.range);
      return `represents ${context.field(each.field, each.range)} ${embedded(predicateOf(each), context)}`;
    }),
    ...invariants.map((each) => `invariant ${each.isStatic} ${embedded(predicateOf(each), context)}`),
    ...constraints.map((each) => {
      if (each.routines ?? each.isExcept) throw new Refusal('a constraint for some routines', each.range);
      return `constraint ${each.isStatic} ${embedded(predicateOf(each), context)}`;
    }),
    ...initially.map((each) => `initially ${embedded(predicateOf(each), context)}`),
    ...[...symbol.constructors, ...symbol.methods].map((each) =>
      routine(each, new Context(program, uses, each.parameters)),
    ),
  ];
  const parts = [
    `class_name := ${quoted(symbol.qualifiedName)}`,
    `supertypes := ${list(supertypes)}`,
    `members := ${column(members)}`,
  ];
  return { text: record(parts), uses };
}

const record = (parts: readonly string[]): string => `{|\n${indented(parts.join(';\n'))}\n|}`;

function refuseModifiers({ modifiers, range }: Pick<ClassSymbol, 'modifiers' | 'range'>): void {
  const unknown = [...modifiers].find((each) => !KNOWN_MODIFIERS.has(each));
  if (unknown) throw new Refusal(`the modifier ${unknown}`, range);
}

function refuseUnknownParts(symbol: ClassSymbol): void {
  const { form, range, specification, staticInitializer } = symbol;
  if (form !== 'class' && form !== 'interface') throw new Refusal(`${form === 'record' ? 'a' : 'an'} ${form}`, range);
  if (symbol.typeParameters.length > 0) throw new Refusal('a type parameter', range);
  if (symbol.hasOuterInstance) throw new Refusal('an enclosing instance', range);
  refuseModifiers(symbol);
  for (const [key, name] of Object.entries(TYPE_CLAUSES)) {
    const [first] = [specification[key as keyof typeof TYPE_CLAUSES] ?? []].flat();
    if (name && first) throw new Refusal(`the clause ${name}`, 'range' in first ? first.range : range);
  }
  const [contract] = [specification.initializer, staticInitializer?.specification].flatMap((each) => each?.cases ?? []);
  if (contract) throw new Refusal('the contract of an initializer', contract.range);
  if (staticInitializer?.body) refuseStaticCode(staticInitializer.body.block);
}

/** A static field may start as a constant, which its declaration carries. */
function refuseStaticCode(statement: Statement): void {
  if (statement.kind === 'block') return statement.statements.forEach(refuseStaticCode);
  const e = statement.kind === 'expression' ? statement.expression : undefined;
  const isDeclared = e?.kind === 'assign' && e.target.kind === 'field' && e.target.symbol.initializer === e.value;
  if (!isDeclared || !['constant', 'null'].includes(e.value.kind))
    throw new Refusal('static initialization by more than a constant', statement.range);
}

/** Gives whether the code wraps around in silence. */
function refuseArithmetic({ settings }: Program, owner: ClassSymbol, member?: RoutineSymbol): boolean {
  const code = writtenArithmetic('code', owner, member) ?? settings.codeArithmetic;
  if ((writtenArithmetic('spec', owner, member) ?? settings.specArithmetic) !== 'bigint')
    throw new Refusal('bounded arithmetic in specifications', (member ?? owner).range);
  if (code === 'bigint') throw new Refusal('unbounded arithmetic in code', (member ?? owner).range);
  return code === 'java' || settings.disabledWarnings.includes('Overflow');
}

function nullness({ nonNull, nonNullElements }: Nullness, type: Type, range: Range | undefined): string[] {
  if (nonNullElements && type.kind === 'array' && type.element.kind !== 'primitive')
    throw new Refusal('an array whose elements are non_null', range);
  return nonNull ? ['non_null'] : [];
}

function field(symbol: FieldSymbol, context: Context): string {
  const { range, type, initializer, modifiers } = symbol;
  refuseModifiers(symbol);
  const isModel = modifiers.has('model');
  if (isModel && isStatic(symbol)) throw new Refusal('a static model field', range);
  // A model field has no cell. It is a data group, and has a value only through `represents`.
  const written = isModel ? '(Class "java.lang.Object")' : context.type(type, range);
  const marks = [...(isStatic(symbol) ? ['static'] : []), ...(isModel ? [] : nullness(symbol.nullness, type, range))];
  const value =
    symbol.constant ?? (isStatic(symbol) && initializer?.kind === 'constant' ? initializer.value : undefined);
  if (typeof value === 'string') throw new Refusal('a string', range);
  const first = value === undefined ? 'null' : typeof value === 'boolean' ? `${value}` : `(Number (${value}))`;
  return `field ${list(marks)} ${written} ${context.field(symbol, range)} ${first}`;
}

function routine(symbol: RoutineSymbol, context: Context): string {
  const { range, owner, specification, body, modifiers, returnType } = symbol;
  const { program } = context;
  refuseModifiers(symbol);
  refuseDispatch(symbol);
  if (symbol.typeParameters.length > 0) throw new Refusal('a type parameter', range);
  if (!body && !modifiers.has('abstract')) throw new Refusal(`the routine ${symbol.name}, which has no body`, range);
  if (specification.claims?.[0]) throw new Refusal('a claim about the cases', specification.claims[0].range);
  if (specification.redundantCases.length > 0)
    throw new Refusal('a redundant specification', specification.redundantCases[0].range);
  if (returnType.kind !== 'void') context.type(returnType, range);
  const marks = Object.entries({
    static: isStatic(symbol),
    virtual: isVirtual(symbol),
    constructor: symbol.form === 'constructor',
    pure: symbol.isPure,
    helper: contractOf(symbol).isHelper,
    code_java_math: refuseArithmetic(program, owner, symbol),
  }).flatMap(([name, holds]) => (holds ? name : []));
  const parameters = symbol.parameters.map((each) => {
    const type = context.type(each.type, each.range);
    return `parameter ${list(nullness(each.nullness, each.type, each.range))} ${type} ${context.variable(each)}`;
  });
  const unchecked = program.settings.allowRuntimeExceptions && program.findClass('java.lang.RuntimeException');
  const thrown = [...symbol.throws, ...(unchecked ? [unchecked.type] : [])];
  return `method ${record([
    `modifiers := ${list([...marks, ...nullness(symbol.nullness, returnType, range)])}`,
    `signature := ${signatureOf(symbol)}`,
    `parameters := ${list(parameters)}`,
    `throws := ${list(thrown.map((type) => context.type(type, range)))}`,
    `specification := ${column(specification.cases.map((each) => specificationCase(each, context)))}`,
    `body := ${body ? `code <{ ${new StatementWriter(context, owner).block(body.block)} }>` : 'None'}`,
  ])}`;
}

function isVirtual(symbol: RoutineSymbol): boolean {
  return symbol.form === 'method' && !isStatic(symbol) && !symbol.modifiers.has('private');
}

/** The library takes two methods with one signature to override each other, which is not so across some packages. */
function refuseDispatch(symbol: RoutineSymbol): void {
  const { overridden, owner, name, range } = symbol;
  const foreign = overridden.find((each) => each.owner.origin === 'library');
  if (foreign) throw new Refusal(`an override of ${foreign.owner.qualifiedName}.${name}`, range);
  const alike = supertypesOf(owner)
    .filter((each) => each !== owner && each.origin === 'source')
    .flatMap((each) => each.methodsNamed(name))
    .filter((each) => isVirtual(each) && signatureOf(each) === signatureOf(symbol));
  if (isVirtual(symbol) && alike.some((each) => !overridden.includes(each)))
    throw new Refusal('a method that hides one of another package', range);
}
