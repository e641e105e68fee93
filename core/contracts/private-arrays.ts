// An array is private where a private field is only ever given new arrays, and no code lets one of them out. Then no
// two objects share it, and no write through another name can reach it.
import type { Expression, ExpressionOf } from '../types/expressions.ts';
import { outermost } from '../types/members.ts';
import { erasedName } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import type { StoreRef } from '../types/specifications.ts';
import type { Statement } from '../types/statements.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol, VariableSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { clausesOf, contractOf, isUnknown } from './contract.ts';
import { hierarchyOf } from './hierarchy.ts';
import { addTo, memoize } from './memo.ts';
import { isElementKind } from './regions.ts';
import { bodyUsage } from './usage.ts';
import { walkStatement } from './walk.ts';

type Holder = FieldSymbol | VariableSymbol;
type Store = ExpressionOf<'assign'> & { readonly target: ExpressionOf<'field'> };

export interface PrivateArrays {
  /** Each with the class of all its arrays, if they have one. */
  readonly fields: ReadonlyMap<FieldSymbol, Type | undefined>;
  /** Those fields, and the locals that may hold one of their arrays. */
  readonly holders: ReadonlySet<Holder>;
  /** The routines that the answer rests on. */
  readonly bodies: readonly RoutineSymbol[];
}

/** Library routines that keep no reference to an array that they are given. */
const FORGETFUL =
  /^java\.(util\.Arrays\.(copyOf|copyOfRange|fill|sort|equals|hashCode|toString|binarySearch)|lang\.(System\.arraycopy|String\.(String|valueOf|copyValueOf)))$/;
const COPYING = /^java\.(util\.Arrays\.(copyOf|copyOfRange)|lang\.String\.toCharArray)$/;

function platformName({ owner, name }: RoutineSymbol): string {
  return owner.origin === 'library' ? `${owner.qualifiedName}.${name}` : '';
}

function isArrayCopy(routine: RoutineSymbol): boolean {
  return platformName(routine) === 'java.lang.System.arraycopy';
}

export function withoutCasts(expression: Expression): Expression {
  return expression.kind === 'cast' ? withoutCasts(expression.operand) : expression;
}

function isNew(written: Expression): boolean {
  const value = withoutCasts(written);
  if (value.kind === 'conditional') return isNew(value.whenTrue) && isNew(value.whenFalse);
  if (value.kind === 'call') return COPYING.test(platformName(value.routine));
  return ['null', 'newArray', 'arrayLiteral', 'arrayClone'].includes(value.kind);
}

/** The positions of the arguments whose elements a routine may write. */
export const writtenArrays = memoize((routine: RoutineSymbol): number[] => {
  const contract = contractOf(routine);
  if (isArrayCopy(routine)) return [2];
  if (isUnknown(contract)) return routine.parameters.flatMap(({ type }, index) => (type.kind === 'array' ? index : []));
  const positions = contract.cases.flatMap((one) =>
    clausesOf(one, 'assignable')
      .flatMap((clause) => clause.locations)
      .map((location) => (location.kind === 'elements' ? withoutCasts(location.array) : undefined))
      .map((array) => (array?.kind === 'variable' ? one.declaredIn.parameters.indexOf(array.symbol) : -1)),
  );
  return [...new Set(positions)].filter((index) => index >= 0);
});

/**
 * Whether a method is allowed to change its receiver, whichever case applies. A pure method can call it only on a new object,
 * so even an array that a specification hands down is not one of the receiver's private arrays.
 */
export function changesReceiver(routine: RoutineSymbol): boolean {
  const { cases, isPure } = contractOf(routine);
  const isOwn = (location: StoreRef): boolean => {
    const field = location.kind === 'elements' ? location.array : location;
    return field.kind === 'field' && field.receiver?.kind === 'this' && field.receiver.of === routine.owner;
  };
  const writes = (): boolean =>
    [...bodyUsage(routine).writes].some(([region, on]) => on === 'this' || isElementKind(region));
  return (
    !isPure &&
    cases.every((one) => {
      const frames = clausesOf(one, 'assignable');
      return frames.length > 0 ? frames.some(({ locations }) => locations.some(isOwn)) : writes();
    })
  );
}

export function mayBePrivateArray({ modifiers, type, owner }: FieldSymbol): boolean {
  const isReal = !modifiers.has('ghost') && !modifiers.has('model');
  return isReal && modifiers.has('private') && owner.origin === 'source' && erasure(type).kind === 'array';
}

/** The operands of which an expression uses only the contents or the identity. */
function inspected(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'element':
    case 'length':
    case 'arrayClone':
      return [expression.array];
    case 'binary':
      return [expression.left, expression.right];
    case 'assign':
      return [expression.target];
    case 'call':
    case 'new': {
      const { routine, args } = expression;
      if (!FORGETFUL.test(platformName(routine))) return [];
      return args.filter((_, index) => isArrayCopy(routine) || routine.parameters[index].type.kind === 'array');
    }
    default:
      return [];
  }
}

/** What the code of one top-level class does with its array fields and locals. */
class Uses {
  /** Every mention that does more than look at the array. */
  readonly handedOn = new Map<Holder, Expression[]>();
  readonly stores = new Map<FieldSymbol, Store[]>();
  /** The local that an expression initializes, and the reverse. */
  readonly initialized = new Map<Expression, VariableSymbol>();
  readonly initializers = new Map<Holder, Expression>();
  readonly reassigned = new Set<Holder>();
  /** The expressions whose value is thrown away. */
  readonly dropped = new Set<Expression>();
  readonly #harmless = new Set<Expression>();

  /** Says whether the code mentions a field that may hold a private array. */
  add(code: Statement | undefined): boolean {
    let mentions = false;
    walkStatement(code, {
      statement: (each) => this.#statement(each),
      expression: (each, inSpecification) => {
        mentions ||= each.kind === 'field' && mayBePrivateArray(each.symbol);
        if (!inSpecification) this.#expression(each);
        return !inSpecification;
      },
    });
    return mentions;
  }

  #statement(statement: Statement): void {
    if (statement.kind === 'forEach') this.#harmless.add(withoutCasts(statement.source));
    if (statement.kind === 'expression') this.dropped.add(statement.expression);
    if (statement.kind !== 'declare' || !statement.initializer) return;
    this.initialized.set(withoutCasts(statement.initializer), statement.symbol);
    this.initializers.set(statement.symbol, statement.initializer);
  }

  #expression(expression: Expression): void {
    for (const operand of inspected(expression)) this.#harmless.add(withoutCasts(operand));
    if ((expression.kind === 'assign' || expression.kind === 'update') && expression.target.kind === 'variable')
      this.reassigned.add(expression.target.symbol);
    if (expression.kind === 'assign' && expression.target.kind === 'field')
      addTo(this.stores, expression.target.symbol, expression as Store);
    if ((expression.kind === 'field' || expression.kind === 'variable') && !this.#harmless.has(expression))
      addTo(this.handedOn, expression.symbol, expression);
  }
}

/** The field with the locals that may hold its arrays, unless one of those arrays may get anywhere else. */
function holdersOf(field: FieldSymbol, uses: Uses): Set<Holder> | undefined {
  const holders = new Set<Holder>([field]);
  const stored = new Set<Expression>();
  for (const store of uses.stores.get(field) ?? []) {
    if (!uses.dropped.has(store)) return undefined;
    if (isNew(store.value)) continue;
    // An array may be filled in a local first. It must then go to one object only, however often the store runs.
    const [local, { receiver }] = [withoutCasts(store.value), store.target];
    if (local.kind !== 'variable' || uses.reassigned.has(local.symbol)) return undefined;
    const initializer = uses.initializers.get(local.symbol);
    if (!initializer || !isNew(initializer)) return undefined;
    if (receiver && (receiver.kind !== 'this' || receiver.of !== field.owner || isLocal(field.owner))) return undefined;
    holders.add(local.symbol);
    stored.add(local);
  }
  for (const holder of holders) {
    for (const mention of uses.handedOn.get(holder) ?? []) {
      const alias = uses.initialized.get(mention);
      if (alias) holders.add(alias);
      else if (!stored.has(mention)) return undefined;
    }
  }
  return holders;
}

/** A store into an array of references is safe only where the array's own class is known. */
function exactTypeOf(field: FieldSymbol, uses: Uses): Type | undefined {
  const made = (written: Expression): (Type | undefined)[] => {
    const value = withoutCasts(written);
    if (value.kind === 'conditional') return [value.whenTrue, value.whenFalse].flatMap(made);
    if (value.kind === 'newArray' || value.kind === 'arrayLiteral') return [erasure(value.type)];
    if (value.kind === 'variable') return made(uses.initializers.get(value.symbol)!);
    // A copy has the class of its original, unless the call names another.
    const keepsClass = value.kind === 'call' && value.args.slice(1).every(({ type }) => type.kind === 'primitive');
    const original = value.kind === 'arrayClone' ? value.array : keepsClass ? value.args[0] : undefined;
    return value.kind === 'null' || (original?.kind === 'field' && original.symbol === field) ? [] : [undefined];
  };
  const [first, ...others] = (uses.stores.get(field) ?? []).flatMap(({ value }) => made(value));
  return first && others.every((each) => each && erasedName(each) === erasedName(first)) ? first : undefined;
}

/** The objects of a local class share the locals that they capture. */
function isLocal(symbol: ClassSymbol): boolean {
  const outer = symbol.enclosingClass;
  return !!outer && (!outer.memberClasses.includes(symbol) || isLocal(outer));
}

const analysisOf = memoize((program: Program) =>
  memoize((top: ClassSymbol): PrivateArrays => {
    const classes = new Set([top]);
    for (const symbol of classes)
      for (const inner of [...symbol.memberClasses, ...program.localClassesOf(symbol)]) classes.add(inner);
    const candidates = [...classes].flatMap((symbol) => symbol.fields.filter(mayBePrivateArray));
    const [fields, holders, bodies] = [
      new Map<FieldSymbol, Type | undefined>(),
      new Set<Holder>(),
      [] as RoutineSymbol[],
    ];
    if (candidates.length === 0 || program.settings.openFrames !== 'infer') return { fields, holders, bodies };

    const uses = new Uses();
    let isWhole = true;
    for (const symbol of classes) {
      const initializes = uses.add(symbol.instanceInitializer?.block);
      for (const routine of [...symbol.methods, ...symbol.constructors, symbol.staticInitializer ?? []].flat()) {
        const isSound = isKnown(routine);
        if (uses.add(routine.body?.block) || !isSound || (initializes && routine.form === 'constructor'))
          bodies.push(routine);
        isWhole &&= isSound;
      }
    }
    for (const field of isWhole ? candidates : []) {
      const found = mayBeCloned(program, field) ? undefined : holdersOf(field, uses);
      if (found) fields.set(field, exactTypeOf(field, uses));
      for (const holder of found ?? []) holders.add(holder);
    }
    return { fields, holders, bodies };
  }),
);

/** Whether all that a routine does is in its body. */
function isKnown({ body, hasBody, implicit, modifiers }: RoutineSymbol): boolean {
  if (hasBody) return body!.diagnostics.every((each) => each.severity === 'caution');
  return !!implicit || modifiers.has('abstract') || modifiers.has('model');
}

/** A clone shares the arrays of its original. */
function mayBeCloned(program: Program, { owner, modifiers }: FieldSymbol): boolean {
  const related = [owner, ...hierarchyOf(program).subclassesOf(owner)].flatMap(supertypesOf);
  return (
    !modifiers.has('static') &&
    related.some((each) => each.qualifiedName === 'java.lang.Cloneable' || each.missingSupertype)
  );
}

/** Those of the top-level class around `symbol`, which is all the code that can name its private fields. */
export function privateArraysOf(program: Program, symbol: ClassSymbol): PrivateArrays {
  return analysisOf(program)(outermost(symbol));
}
