// An array is private where a private field is only ever given new arrays, and no code lets one of them out. Then no
// two objects share it, and no write through another name can reach it.
import { hierarchyOf, nestOf } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import type { Expression } from '../types/expressions.ts';
import { outermost } from '../types/members.ts';
import { erasedName } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { supertypesOf } from '../types/relations.ts';
import { erasure } from '../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import type { Type } from '../types/type.ts';
import { Uses, isNew, mayBePrivateArray, withoutCasts, type Holder } from './array-uses.ts';
import { writersAmong, writesBy, type Store } from './nest-code.ts';

export interface PrivateField {
  /** The field, and the locals that may hold one of its arrays. */
  readonly holders: ReadonlySet<Holder>;
  /** Set for a matrix whose rows are private too: the locals that may hold one. */
  readonly rowHolders?: ReadonlySet<Holder>;
  /** The class of all its arrays, if they have one. */
  readonly exactType?: Type;
}

export type PrivateArrays = ReadonlyMap<FieldSymbol, PrivateField>;

/** The field with the locals that may hold its arrays, unless one of those arrays may get anywhere else. */
function holdersOf(field: FieldSymbol, stores: readonly Store[], uses: Uses): Set<Holder> | undefined {
  const holders = new Set<Holder>([field]);
  const stored = new Set<Expression>();
  for (const store of stores) {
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
  return withAliases(holders, uses, stored);
}

/** Adds the locals that these are copied to. Nothing comes back if one is handed on in any other way than those allowed. */
function withAliases(holders: Set<Holder>, uses: Uses, allowed?: ReadonlySet<Expression>): Set<Holder> | undefined {
  for (const holder of holders) {
    for (const mention of uses.handedOn.get(holder) ?? []) {
      const alias = uses.initialized.get(mention);
      if (alias) holders.add(alias);
      else if (!allowed?.has(mention)) return undefined;
    }
  }
  return holders;
}

/** The locals that may hold a row of a matrix, if each row is made for its place and never leaves it. */
function rowHoldersOf(
  field: FieldSymbol,
  stores: readonly Store[],
  holders: ReadonlySet<Holder>,
  uses: Uses,
): Set<Holder> | undefined {
  const type = erasure(field.type);
  if (type.kind !== 'array' || type.element.kind !== 'array' || [...holders].some((each) => uses.copied.has(each)))
    return undefined;
  const hasNewRows = (written: Expression): boolean => {
    const value = withoutCasts(written);
    if (value.kind === 'variable') return hasNewRows(uses.initializers.get(value.symbol)!);
    return value.kind === 'arrayLiteral'
      ? value.elements.every(isNew)
      : value.kind === 'newArray' || value.kind === 'null';
  };
  if (!stores.every(({ value }) => hasNewRows(value))) return undefined;
  // A local that is also given another matrix would mix their rows.
  if ([...holders].some((each) => uses.reassigned.has(each))) return undefined;
  const rows = new Set<Holder>();
  for (const row of [...holders].flatMap((holder) => uses.elements.get(holder) ?? [])) {
    const [local, store] = 'modifiers' in row ? [row] : [uses.initialized.get(row), uses.assignments.get(row)];
    if (local) rows.add(local);
    else if (store ? !uses.dropped.has(store) || !isNew(store.value) : !uses.harmless.has(row as Expression))
      return undefined;
  }
  return withAliases(rows, uses);
}

/** A store into an array of references is safe only where the array's own class is known. */
function exactTypeOf(field: FieldSymbol, stores: readonly Store[], uses: Uses): Type | undefined {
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
  const [first, ...others] = stores.flatMap(({ value }) => made(value));
  return first && others.every((each) => each && erasedName(each) === erasedName(first)) ? first : undefined;
}

/** The objects of a local class share the locals that they capture. */
function isLocal(symbol: ClassSymbol): boolean {
  const outer = symbol.enclosingClass;
  return !!outer && (!outer.memberClasses.includes(symbol) || isLocal(outer));
}

const analysisOf = memoize((program: Program) =>
  memoize((top: ClassSymbol): PrivateArrays => {
    const classes = nestOf(program, top);
    const candidates = classes.flatMap((symbol) => symbol.fields.filter(mayBePrivateArray));
    const fields = new Map<FieldSymbol, PrivateField>();

    if (candidates.length === 0 || program.settings.openFrames !== 'infer') return fields;

    const uses = new Uses();
    let isWhole = true;
    for (const symbol of classes) {
      uses.add(symbol.instanceInitializer?.block);
      for (const routine of [...symbol.methods, ...symbol.constructors, symbol.staticInitializer ?? []].flat()) {
        uses.add(routine.body?.block);
        isWhole &&= isKnown(routine);
      }
    }
    const writers = writersAmong(
      classes,
      classes.flatMap((each) => program.routinesOf(each)),
    );
    for (const field of isWhole ? candidates : []) {
      const stores = writesBy(writers, field).map(({ store }) => store);
      const holders = mayBeCloned(program, field) ? undefined : holdersOf(field, stores, uses);
      if (holders)
        fields.set(field, {
          holders,
          rowHolders: rowHoldersOf(field, stores, holders, uses),
          exactType: exactTypeOf(field, stores, uses),
        });
    }
    return fields;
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
