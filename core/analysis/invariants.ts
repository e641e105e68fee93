import { hierarchyOf } from '../contracts/hierarchy.ts';
import { addTo, memoize } from '../contracts/memo.ts';
import { isExplicit } from '../contracts/read-frames.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { ClassSymbol, FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { PRIMITIVES } from '../types/type.ts';
import { footprintsOf } from './footprints.ts';
import { isField, isImmutable, isLibraryState, type HeapPart } from './heap-parts.ts';

/** The invariants of a program, by what they read. */
export interface InvariantIndex {
  /** Those of the source classes. */
  readonly all: readonly TypeClause[];
  declaredIn(symbol: ClassSymbol): readonly TypeClause[];
  reading(heapPart: HeapPart): readonly TypeClause[];
  /** Those that a write to these heap parts may break. */
  brokenBy(heapParts: readonly HeapPart[]): readonly TypeClause[];
  /** Whether some invariant calls this method, directly or not. */
  isCalled(routine: RoutineSymbol): boolean;
  /** The heap parts that invariants tie to these, directly or through others. */
  connected(heapParts: ReadonlySet<HeapPart>): ReadonlySet<HeapPart>;
}

const declaredIn = memoize((symbol: ClassSymbol): readonly TypeClause[] => [
  ...symbol.fields.flatMap(elementInvariant),
  ...symbol.specification.invariants.filter((each) => !each.redundant && (each.isStatic || !isExplicit(symbol))),
]);

/** That the elements of a field's array are non-null is an invariant, because an alias can break it. */
function elementInvariant(field: FieldSymbol): TypeClause[] {
  const { owner, range, type, nullness } = field;
  if (!nullness.nonNullElements || !range || type.kind !== 'array' || type.element.kind === 'primitive') return [];
  const boolean = { type: PRIMITIVES.boolean, range };
  const receiver: Expression | undefined = isStatic(field)
    ? undefined
    : { kind: 'this', of: owner, type: owner.type, range };
  const value: Expression = { kind: 'field', symbol: field, receiver, type, range };
  const left: Expression = {
    kind: 'binary',
    operator: '==',
    left: value,
    right: { kind: 'null', type: { kind: 'null' }, range },
    ...boolean,
  };
  const right: Expression = { kind: 'builtin', name: 'nonnullelements', operand: value, ...boolean };
  const expression: Expression = { kind: 'binary', operator: '||', left, right, ...boolean };
  return [{ owner, range, expression, isStatic: isStatic(field), redundant: false, illFormed: false }];
}

export const invariantIndexOf = memoize((program: Program): InvariantIndex => {
  const footprints = footprintsOf(program);
  const readers = new Map<HeapPart, TypeClause[]>();
  const called = new Set<RoutineSymbol>();
  const all = hierarchyOf(program).classes.flatMap(declaredIn);
  for (const clause of all) {
    const { heapParts, routines } = footprints.ofExpression(clause.expression);
    // An ill-formed invariant may have been meant to read any field of its class.
    for (const heapPart of new Set([...heapParts, ...(clause.illFormed ? clause.owner.fields : [])]))
      addTo(readers, heapPart, clause);
    if ([...heapParts].some(isLibraryState)) addTo(readers, 'library', clause);
    for (const routine of routines) for (const each of [routine, ...routine.overridden]) called.add(each);
  }
  const ofLibrary = memoize((field: FieldSymbol) =>
    declaredIn(field.owner).filter((each) => footprints.ofExpression(each.expression).heapParts.has(field)),
  );
  const reading = (heapPart: HeapPart): readonly TypeClause[] => {
    const ofSource = readers.get(heapPart) ?? [];
    return isField(heapPart) && heapPart.owner.origin === 'library' ? [...ofLibrary(heapPart), ...ofSource] : ofSource;
  };
  return {
    all,
    declaredIn,
    reading,
    brokenBy: (heapParts) =>
      heapParts.includes('anything') ? all : [...heapParts, 'anything' as const].flatMap(reading),
    isCalled: (routine) => called.has(routine),
    connected: memoize((start: ReadonlySet<HeapPart>) => {
      const heapParts = new Set(start);
      for (const heapPart of heapParts) {
        // An invariant speaks of elements and library objects only by way of its own fields.
        if (!isField(heapPart) || (heapPart.owner.origin === 'library' && isImmutable(heapPart))) continue;
        for (const clause of reading(heapPart))
          for (const each of footprints.ofExpression(clause.expression).heapParts) heapParts.add(each);
      }
      return heapParts;
    }),
  };
});
