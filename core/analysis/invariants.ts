import { hierarchyOf } from '../contracts/hierarchy.ts';
import { addTo, memoTable, memoize } from '../contracts/memo.ts';
import { defineQuestion } from '../contracts/questions.ts';
import { isExplicit } from '../contracts/read-frames.ts';
import type { Expression } from '../types/expressions.ts';
import { isStatic } from '../types/members.ts';
import { routineId } from '../types/names.ts';
import type { Program } from '../types/program.ts';
import { unrecorded } from '../types/reads.ts';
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

const elementInvariantsIn = memoize(({ fields }: ClassSymbol) => fields.flatMap(elementInvariant));

const declaredIn = memoize((symbol: ClassSymbol): readonly TypeClause[] => [
  ...elementInvariantsIn(symbol),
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

function nameOfPart(heapPart: HeapPart): string {
  return isField(heapPart) ? `${heapPart.owner.qualifiedName}.${heapPart.name}` : heapPart;
}

/** To read these depends on every class, so each use goes through a question. */
const tablesOf = memoize((program: Program) => {
  const footprints = footprintsOf(program);
  const readers = new Map<HeapPart, TypeClause[]>();
  const called = new Set<RoutineSymbol>();
  const all = hierarchyOf(program).classes.flatMap((each) =>
    program.mayHaveClauses(each) ? declaredIn(each) : elementInvariantsIn(each),
  );
  for (const clause of all) {
    const { heapParts, routines } = footprints.ofExpression(clause.expression);
    // An ill-formed invariant may have been meant to read any field of its class.
    for (const heapPart of new Set([...heapParts, ...(clause.illFormed ? clause.owner.fields : [])]))
      addTo(readers, heapPart, clause);
    if ([...heapParts].some(isLibraryState)) addTo(readers, 'library', clause);
    for (const routine of routines) for (const each of [routine, ...routine.overridden]) called.add(each);
  }
  const ownersOfReaders = new Map<string, ClassSymbol[]>();
  for (const [heapPart, clauses] of readers)
    for (const { owner } of clauses) addTo(ownersOfReaders, nameOfPart(heapPart), owner);
  return { all, readers, called, ownersOfReaders, calledIds: Array.from(called, routineId) };
});

const askAll = defineQuestion('invariants', {
  restsOn: 'anything',
  answer: (program) => tablesOf(program).all.map(({ owner }) => owner),
});

const askReaders = defineQuestion('invariants that read', {
  restsOn: 'anything',
  answer: (program, name) => tablesOf(program).ownersOfReaders.get(name) ?? [],
});

const askCalled = defineQuestion('invariants call', {
  restsOn: 'anything',
  answer: (program, id) => tablesOf(program).calledIds.filter((each) => each === id),
});

export const invariantIndexOf = memoize((program: Program): InvariantIndex => {
  const footprints = footprintsOf(program);
  const tables = (): ReturnType<typeof tablesOf> => unrecorded(() => tablesOf(program));
  /** Whoever is given a clause depends on all that put it into the tables. */
  const given = (clauses: readonly TypeClause[]): readonly TypeClause[] => {
    for (const { owner, expression } of clauses) {
      declaredIn(owner);
      footprints.ofExpression(expression);
    }
    return clauses;
  };
  const all = memoize((_: Program) => {
    askAll();
    return given(tables().all);
  });
  const ofPart = memoTable<readonly TypeClause[]>();
  const ofField = memoize((field: FieldSymbol) => {
    const ofLibrary = field.owner.origin === 'library' ? declaredIn(field.owner) : [];
    return [
      ...ofLibrary.filter((each) => footprints.ofExpression(each.expression).heapParts.has(field)),
      ...ofSource(field),
    ];
  });
  const ofSource = (heapPart: HeapPart): readonly TypeClause[] => {
    askReaders(nameOfPart(heapPart));
    return given(tables().readers.get(heapPart) ?? []);
  };
  const reading = (heapPart: HeapPart): readonly TypeClause[] =>
    isField(heapPart) ? ofField(heapPart) : ofPart(heapPart, () => ofSource(heapPart));
  return {
    get all() {
      return all(program);
    },
    declaredIn,
    reading,
    brokenBy: (heapParts) =>
      heapParts.includes('anything') ? all(program) : [...heapParts, 'anything' as const].flatMap(reading),
    isCalled: memoize((routine: RoutineSymbol) => {
      askCalled(routineId(routine));
      return tables().called.has(routine);
    }),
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
