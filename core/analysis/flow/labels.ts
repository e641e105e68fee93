// What the labels `low` and `high` stand for, and which routines they bind.
import { clausesOf, contractOf, frameOf, type Case } from '../../contracts/contract.ts';
import { classesWhere, hierarchyOf } from '../../contracts/hierarchy.ts';
import { memoize } from '../../contracts/memo.ts';
import { SourceFile } from '../../source/source-file.ts';
import { isStaticallyBound } from '../../types/members.ts';
import type { Program } from '../../types/program.ts';
import { declarationsOf } from '../../types/queries.ts';
import { isSubtype } from '../../types/relations.ts';
import { erasure } from '../../types/substitution.ts';
import type { ClassSymbol, FieldSymbol, Modifiers, RoutineSymbol, VariableSymbol } from '../../types/symbols.ts';
import { PRIMITIVES, arrayOf, type Type } from '../../types/type.ts';
import { isLibraryCode } from '../callback-search.ts';
import {
  elementKindsOf,
  heapPartsOf,
  isElementKind,
  isField,
  isStored,
  type ElementKind,
  type HeapPart,
} from '../heap-parts.ts';
import { hasLambdas } from '../library.ts';
import { reachFrom } from '../reach.ts';
import { bodyUsage } from '../usage.ts';

const ALL_KINDS = ['Object', 'boolean', 'byte', 'short', 'char', 'int', 'long', 'float', 'double'].map(
  (name) => `${name}[]` as ElementKind,
);

type Labelled = { readonly modifiers: Modifiers };

const isLow = ({ modifiers }: Labelled): boolean => modifiers.has('low');

export function hasLowResult(routine: RoutineSymbol): boolean {
  return [routine, ...routine.overridden].some(isLow);
}

export function hasLowParameter(routine: RoutineSymbol, index: number): boolean {
  return [routine, ...routine.overridden].some(({ parameters }) => isLow(parameters[index]));
}

/** Where no file of a class has either word, its members need not be resolved. */
const mayHaveLabel = memoize(({ text }: SourceFile): boolean => /\b(low|high)\b|\\u/.test(text));

const labelledIn = memoize((symbol: ClassSymbol): (FieldSymbol | RoutineSymbol | VariableSymbol)[] => {
  if (symbol.origin !== 'source' || !declarationsOf(symbol).some(({ file }) => mayHaveLabel(file))) return [];
  const routines = [...symbol.methods, ...symbol.constructors];
  return [...symbol.fields, ...routines, ...routines.flatMap(({ parameters }) => parameters)].filter(
    ({ modifiers }) => modifiers.has('low') || modifiers.has('high'),
  );
});

/** The kinds of array that a value of this type may be or hold. */
export function arrayKindsWithin(type: Type): ElementKind[] {
  let inner = erasure(type);
  while (inner.kind === 'array') inner = inner.element;
  return inner.kind === 'class' && isSubtype(arrayOf(PRIMITIVES.int), inner) ? ALL_KINDS : elementKindsOf(type);
}

export interface LowState {
  readonly fields: ReadonlySet<FieldSymbol>;
  /** The kinds of array that something low can hold. */
  readonly kinds: ReadonlySet<ElementKind>;
  readonly isUsed: boolean;
}

const labelledClasses = classesWhere('with labels', (each) => labelledIn(each).length > 0);

export const lowStateOf = memoize((program: Program): LowState => {
  const labelled = labelledClasses(program).flatMap(labelledIn);
  const low = labelled.filter(isLow);
  return {
    fields: new Set(low.filter((each): each is FieldSymbol => each.kind === 'field' && isStored(each))),
    kinds: new Set(low.flatMap((each) => arrayKindsWithin(each.kind === 'routine' ? each.returnType : each.type))),
    isUsed: labelled.length > 0,
  };
});

const impliedClauses = memoize((program: Program) =>
  memoize((routine: RoutineSymbol): boolean => {
    if (isLibraryCode(routine)) return false;
    if (routine.overridden.some((each) => hasImpliedClause(program, each))) return true;
    if (contractOf(routine).isHelper || (routine.implicit && !routine.hasBody)) return false;
    const isLabelled = hasLowResult(routine) || labelledIn(routine.owner).length > 0;
    return isLabelled || touchesLowState(program, routine);
  }),
);

/** Whether `determines \low \by \itself` binds it. A caller relies on that for these routines only. */
export function hasImpliedClause(program: Program, routine: RoutineSymbol): boolean {
  return impliedClauses(program)(routine);
}

/** Whether its body, with its lambdas and all that they may run, writes something low or passes a low argument. */
export function touchesLowState(program: Program, routine: RoutineSymbol): boolean {
  const { kinds, isUsed } = lowStateOf(program);
  if (!routine.hasBody || !isUsed) return false;
  const usage = bodyUsage(routine);
  const { routines, writes, runsFunction } = reachFrom(program, [usage]);
  const hierarchy = hierarchyOf(program);
  const isVisible = (part: HeapPart): boolean =>
    part === 'anything' || (isField(part) ? isLow(part) : isElementKind(part) && kinds.has(part));
  // A routine without a body writes what its frame lists, and a library's the arrays that it is given.
  const framed = (callee: RoutineSymbol): HeapPart[] => {
    const contract = contractOf(callee);
    const isImplemented = callee.modifiers.has('abstract') && hierarchy.overridersOf(callee).length > 0;
    const open = isLibraryCode(callee)
      ? callee.parameters.flatMap(({ type }) => elementKindsOf(type))
      : isImplemented || callee.implicit
        ? []
        : (['anything'] as const);
    return contract.cases.flatMap(
      (one) =>
        frameOf(contract, one)?.flatMap(({ locations }) =>
          locations.flatMap((each) => [...heapPartsOf(hierarchy, each)]),
        ) ?? open,
    );
  };
  const isSink = (callee: RoutineSymbol): boolean =>
    callee.parameters.some((_, index) => hasLowParameter(callee, index)) ||
    (!callee.hasBody && framed(callee).some(isVisible));
  return (
    usage.isOpaque || (runsFunction && hasLambdas(program)) || [...writes].some(isVisible) || [...routines].some(isSink)
  );
}

/** The cases whose written clause stands in for the implied one. An override keeps what any caller may rely on. */
export function casesReplacingImplied(program: Program, routine: RoutineSymbol): Case[] {
  const inherited = routine.overridden.filter((each) => hasImpliedClause(program, each));
  return contractOf(routine).cases.filter(
    (one) =>
      clausesOf(one, 'determines').some(({ outputs }) => outputs.some(({ kind }) => kind === 'low')) &&
      (!one.isCode || isStaticallyBound(routine)) &&
      inherited.every((each) => contractOf(each).cases.includes(one)),
  );
}
