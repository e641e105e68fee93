import { clausesOf, contractOf, frameOf, isUnknown } from '../contracts/contract.ts';
import { hierarchyOf, type Hierarchy } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isReference, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { isLibraryCode } from './callback-search.ts';
import { callbacksOf, type Callbacks } from './callbacks.ts';
import { elementKindsOf, heapPartsOf, isField, type HeapPart } from './heap-parts.ts';
import { isMutable } from './library.ts';
import { bodyUsage, contractUsage, expressionUsage, type CallShape, type CallSite, type Usage } from './usage.ts';

/** Past this many routines an analysis gives up, which keeps it linear in practice. */
const MOST_ROUTINES = 150;

export interface InferredFrame {
  readonly writes: ReadonlyMap<HeapPart, 'this' | 'any'>;
  /** Whether the state of library objects may change too. */
  readonly libraryState: boolean;
}

/** What bodies do, with their calls followed. Where an answer is absent, anything is possible. */
export interface Effects {
  /** The locations that a body may write. */
  frame(routine: RoutineSymbol): InferredFrame | undefined;
  /** What the overrides that a library calls may write beyond that library routine's own frame. */
  frameOfCallbacks(callbacks: Callbacks): InferredFrame | undefined;
  /** The heap parts that a body, its contract or its callees mention. With `calleesOnly`, just those of non-helper callees. */
  sight(routine: RoutineSymbol, calleesOnly?: boolean): ReadonlySet<HeapPart> | undefined;
  /** Whether no call of it, through any known override, has this trait. */
  never(routine: RoutineSymbol, trait: 'allocates' | 'throws'): boolean;
  /** Whether a call leaves no reference to its receiver anywhere, and runs no override on it. */
  keepsReceiver(site: CallShape): boolean;
  /** The same for the object of a body. */
  keepsThis(routine: RoutineSymbol): boolean;
}

/** Visits each routine that `step` leads to, and says whether that came to an end. `step` returns nothing to give up. */
export function explore(
  start: readonly RoutineSymbol[],
  step: (routine: RoutineSymbol) => readonly RoutineSymbol[] | undefined,
): boolean {
  const reached = new Set(start);
  for (const routine of reached) {
    const next = reached.size > MOST_ROUTINES ? undefined : step(routine);
    if (!next) return false;
    for (const each of next) reached.add(each);
  }
  return true;
}

export const effectsOf = memoize((program: Program): Effects => {
  const traits = {
    allocates: memoize((routine: RoutineSymbol) => never(program, routine, 'allocates')),
    throws: memoize((routine: RoutineSymbol) => never(program, routine, 'throws')),
  };
  const whole = memoize((routine: RoutineSymbol) => sight(program, routine, false));
  const ofCallees = memoize((routine: RoutineSymbol) => sight(program, routine, true));
  const keepsThis = memoize((routine: RoutineSymbol) => keepsObject(program, routine));
  return {
    frame: memoize((routine: RoutineSymbol) => frame(program, routine)),
    frameOfCallbacks: memoize((callbacks: Callbacks) => frame(program, callbacks)),
    sight: (routine, calleesOnly) => (calleesOnly ? ofCallees : whole)(routine),
    never: (routine, trait) => traits[trait](routine),
    keepsReceiver: (site) =>
      isLibraryCode(site.routine) ? libraryKeepsReceiver(program, site) : site.isBound && keepsThis(site.routine),
    keepsThis,
  };
});

function frame(program: Program, start: RoutineSymbol | Callbacks): InferredFrame | undefined {
  const hierarchy = hierarchyOf(program);
  const writes = new Map<HeapPart, 'this' | 'any'>();
  let libraryState = false;
  const visited = new Map<RoutineSymbol, Set<CallSite['receiver']>>();
  const write = (heapPart: HeapPart, on: CallSite['receiver']): void => {
    if (on !== 'new') writes.set(heapPart, on === 'this' && writes.get(heapPart) !== 'any' ? 'this' : 'any');
  };
  const body = (routine: RoutineSymbol, self: CallSite['receiver']): boolean => {
    const seen = visited.get(routine) ?? new Set();
    if (seen.has(self)) return true;
    visited.set(routine, seen.add(self));
    const usage = bodyUsage(routine);
    if (usage.isOpaque || visited.size > MOST_ROUTINES) return false;
    for (const [heapPart, on] of usage.writes) write(heapPart, on === 'this' ? self : 'other');
    return usage.calls.every((site) => call(site, site.receiver === 'this' ? self : site.receiver));
  };
  const calledBack = ({ overrides }: Callbacks): boolean =>
    overrides.every(
      ({ routine, isFramed }) => isFramed || call({ routine, isBound: true, argumentTypes: [] }, 'other'),
    );
  const call = (site: CallShape, on: CallSite['receiver']): boolean => {
    const contract = contractOf(site.routine);
    const callbacks = callbacksOf(program, site);
    if (!calledBack(callbacks)) return false;
    const frames = contract.cases.filter((each) => site.isBound || !each.isCode).map((each) => frameOf(contract, each));
    if (frames.length > 0 && frames.every((each) => each !== undefined)) {
      for (const location of frames.flat().flatMap((clause) => clause.locations)) {
        const heapParts = heapPartsOf(hierarchy, location);
        const simple =
          location.kind === 'field' &&
          location.receiver?.kind === 'this' &&
          location.receiver.of === site.routine.owner &&
          heapParts.size === 1 &&
          hierarchy.membersOf(location.symbol).length === 0;
        for (const heapPart of heapParts) write(heapPart, simple ? on : 'other');
      }
      return true;
    }
    if (!isUnknown(contract)) return site.isBound && site.routine.hasBody && body(site.routine, on);
    if (callbacks.isOpen || callbacks.runsFunction) return false;
    const given =
      site.receiverType && !isStatic(site.routine) ? [site.receiverType, ...site.argumentTypes] : site.argumentTypes;
    libraryState ||= given.some(isMutable);
    for (const kind of site.argumentTypes.flatMap(elementKindsOf)) write(kind, 'other');
    return true;
  };
  const isComplete =
    'overrides' in start ? calledBack(start) : body(start, start.form === 'constructor' ? 'new' : 'this');
  return isComplete ? { writes, libraryState } : undefined;
}

/** Adds what a model field stands for, and returns the calls in its representations. */
export function addRepresentations(hierarchy: Hierarchy, heapParts: Set<HeapPart>): CallSite[] {
  const calls: CallSite[] = [];
  for (const heapPart of heapParts) {
    if (!isField(heapPart) || !heapPart.modifiers.has('model')) continue;
    if (hierarchy.hasReadFrame(heapPart)) heapParts.add('anything');
    const usage = representationUsage(hierarchy, heapPart);
    for (const read of usage.reads) heapParts.add(read);
    for (const { member } of hierarchy.membersOf(heapPart))
      for (const each of heapPartsOf(hierarchy, member)) heapParts.add(each);
    calls.push(...usage.calls);
  }
  return calls;
}

export function representationUsage(hierarchy: Hierarchy, field: FieldSymbol): Usage {
  return expressionUsage(hierarchy.representationsOf(field).map((each) => each.expression));
}

function sight(program: Program, start: RoutineSymbol, calleesOnly: boolean): ReadonlySet<HeapPart> | undefined {
  const hierarchy = hierarchyOf(program);
  const heapParts = new Set<HeapPart>();
  const follow = (usage: Usage, counts: boolean): RoutineSymbol[] | undefined => {
    const mentioned = new Set(counts ? [...usage.reads, ...usage.allWrites] : []);
    const calls = [...usage.calls, ...addRepresentations(hierarchy, mentioned)];
    for (const heapPart of mentioned) heapParts.add(heapPart);
    const callbacks = calls.map((site) => callbacksOf(program, site));
    const isOpen =
      callbacks.some((each) => each.isOpen || each.runsFunction) ||
      calls.some(({ routine, isBound }) => !isLibraryCode(routine) && (!isBound || !routine.hasBody));
    if (usage.isOpaque || isOpen || mentioned.has('anything')) return undefined;
    return [...calls, ...callbacks.flatMap((each) => each.overrides)].map((each) => each.routine);
  };
  const isComplete = explore([start], (routine) => {
    const counts = !calleesOnly || !contractOf(routine).isHelper;
    const owed = counts ? typeClausesOwed(routine) : [];
    const parts = [contractUsage(routine), expressionUsage(owed.map((each) => each.expression))];
    const next = [...parts, ...(isLibraryCode(routine) ? [] : [bodyUsage(routine)])].map((usage) =>
      follow(usage, counts),
    );
    return next.every((each) => each !== undefined) ? next.flat() : undefined;
  });
  return isComplete ? heapParts : undefined;
}

/** What a routine proves for its class, whatever its body mentions. */
function typeClausesOwed({ owner, form }: RoutineSymbol): readonly TypeClause[] {
  if (owner.origin === 'library' && form !== 'constructor') return [];
  if (form === 'staticInitializer') return owner.specification.invariants.filter(({ isStatic }) => isStatic);
  const inherited = supertypesOf(owner).map((each) => each.specification);
  return form === 'constructor'
    ? inherited.flatMap((each) => [
        ...each.invariants,
        ...each.initially,
        ...each.constraints.filter(({ isStatic }) => isStatic),
      ])
    : inherited.flatMap((each) => each.constraints);
}

/** Whether a clause lets it throw. A library's exceptional cases are met only by callers that say so themselves. */
export function signalsByContract(routine: RoutineSymbol): boolean {
  return contractOf(routine).cases.some(
    (one) =>
      (one.behavior !== 'exceptional' || one.declaredIn.owner.origin === 'source') &&
      (clausesOf(one, 'signals').length > 0 || clausesOf(one, 'signals_only').some(({ types }) => types.length > 0)),
  );
}

function never(program: Program, start: RoutineSymbol, trait: 'allocates' | 'throws'): boolean {
  const hierarchy = hierarchyOf(program);
  return explore([start], (routine) => {
    if (trait === 'throws' && routine !== start && signalsByContract(routine)) return undefined;
    const overriders = hierarchy.overridersOf(routine);
    if (routine.owner.origin === 'library') {
      const allocates =
        routine.form === 'constructor' ||
        (isReference(routine.returnType) &&
          !routine.modifiers.has('strictly_pure') &&
          !routine.modifiers.has('no_state'));
      return trait === 'allocates' && allocates ? undefined : overriders;
    }
    if (!routine.hasBody) return trait === 'throws' && contractOf(routine).isPure ? overriders : undefined;
    const usage = bodyUsage(routine);
    const sites = usage.calls.filter((site) => !site.inSpecification);
    const callees = sites
      .flatMap((site) => [site, ...callbacksOf(program, site).overrides])
      .map((each) => each.routine);
    return usage.isOpaque || usage[trait] ? undefined : [...callees, ...overriders];
  });
}

/** A method of the library may hand its receiver back, or wrap it in its result. */
function libraryKeepsReceiver(program: Program, site: CallShape): boolean {
  const { returnType } = site.routine;
  const { overrides, isOpen } = callbacksOf(program, { ...site, argumentTypes: [], argumentExpressions: undefined });
  return overrides.length === 0 && !isOpen && !(isReference(returnType) && isMutable(returnType));
}

function keepsObject(program: Program, start: RoutineSymbol): boolean {
  return explore([start], (routine) => {
    const usage = bodyUsage(routine);
    const onThis = usage.calls.filter((site) => site.receiver === 'this' && !site.inSpecification);
    const isKept = (site: CallSite): boolean =>
      isLibraryCode(site.routine) ? libraryKeepsReceiver(program, site) : site.isBound;
    if (usage.isOpaque || usage.leaksThis || !onThis.every(isKept)) return undefined;
    return onThis.map((site) => site.routine).filter((each) => !isLibraryCode(each));
  });
}

export function mayAllocate(program: Program, routine: RoutineSymbol): boolean {
  return routine.form === 'constructor' || !effectsOf(program).never(routine, 'allocates');
}
