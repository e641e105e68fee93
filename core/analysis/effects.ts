import { clausesOf, contractOf, frameOf, isUnknown } from '../contracts/contract.ts';
import { hierarchyOf, type Hierarchy } from '../contracts/hierarchy.ts';
import { memoize } from '../contracts/memo.ts';
import { isStatic } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { isReference, supertypesOf } from '../types/relations.ts';
import type { TypeClause } from '../types/specifications.ts';
import type { FieldSymbol, RoutineSymbol } from '../types/symbols.ts';
import { elementKindsOf, isField, heapPartsOf, type HeapPart } from './heap-parts.ts';
import { isMutable, mayCallBack } from './library.ts';
import { bodyUsage, contractUsage, expressionUsage, type CallSite, type Usage } from './usage.ts';

/** Past this many routines an analysis gives up, which keeps it linear in practice. */
const MOST_ROUTINES = 150;

/** A result, with the bodies that were read to find it. An absent `value` means that anything is possible. */
export interface Inferred<Value> {
  readonly value?: Value;
  readonly bodies: readonly RoutineSymbol[];
}

export interface InferredFrame {
  readonly writes: ReadonlyMap<HeapPart, 'this' | 'any'>;
  /** Whether the state of library objects may change too. */
  readonly libraryState: boolean;
}

/** What bodies do, with their calls followed. */
export interface Effects {
  /** The locations that a body may write. */
  frame(routine: RoutineSymbol): Inferred<InferredFrame>;
  /** The heap parts that a body, its contract or its callees mention. With `calleesOnly`, just those of non-helper callees. */
  sight(routine: RoutineSymbol, calleesOnly?: boolean): Inferred<ReadonlySet<HeapPart>>;
  /** Whether no call of it, through any known override, has this trait. */
  never(routine: RoutineSymbol, trait: 'allocates' | 'throws'): Inferred<true>;
  /** Whether a constructor leaves no reference to its object anywhere. */
  keepsThis(routine: RoutineSymbol): Inferred<true>;
}

/** Visits each routine that `step` leads to. `step` returns nothing to give up. */
export function explore(
  start: readonly RoutineSymbol[],
  step: (routine: RoutineSymbol) => readonly RoutineSymbol[] | undefined,
): { complete: boolean; bodies: RoutineSymbol[] } {
  const reached = new Set(start);
  const bodies: RoutineSymbol[] = [];
  for (const routine of reached) {
    if (routine.hasBody) bodies.push(routine);
    const next = reached.size > MOST_ROUTINES ? undefined : step(routine);
    if (!next) return { complete: false, bodies };
    for (const each of next) reached.add(each);
  }
  return { complete: true, bodies };
}

export const effectsOf = memoize((program: Program): Effects => {
  const hierarchy = hierarchyOf(program);
  const traits = {
    allocates: memoize((routine: RoutineSymbol) => never(hierarchy, routine, 'allocates')),
    throws: memoize((routine: RoutineSymbol) => never(hierarchy, routine, 'throws')),
  };
  const whole = memoize((routine: RoutineSymbol) => sight(hierarchy, routine, false));
  const ofCallees = memoize((routine: RoutineSymbol) => sight(hierarchy, routine, true));
  return {
    frame: memoize((routine: RoutineSymbol) => frame(hierarchy, routine)),
    sight: (routine, calleesOnly) => (calleesOnly ? ofCallees : whole)(routine),
    never: (routine, trait) => traits[trait](routine),
    keepsThis: memoize(keepsThis),
  };
});

function frame(hierarchy: Hierarchy, start: RoutineSymbol): Inferred<InferredFrame> {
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
  const call = (site: CallSite, on: CallSite['receiver']): boolean => {
    const contract = contractOf(site.routine);
    const frames = contract.cases.filter((each) => site.isBound || !each.isCode).map((each) => frameOf(contract, each));
    if (frames.length > 0 && frames.every((each) => each !== undefined)) {
      for (const location of frames.flat().flatMap((clause) => clause.locations)) {
        const heapParts = heapPartsOf(hierarchy, location);
        const simple =
          location.kind === 'field' &&
          location.receiver?.kind === 'this' &&
          location.receiver.of === site.routine.owner &&
          heapParts.size === 1;
        for (const heapPart of heapParts) write(heapPart, simple ? on : 'other');
      }
      return true;
    }
    if (!isUnknown(contract)) return site.isBound && site.routine.hasBody && body(site.routine, on);
    if (mayCallBack(hierarchy, site)) return false;
    const given =
      site.receiverType && !isStatic(site.routine) ? [site.receiverType, ...site.argumentTypes] : site.argumentTypes;
    libraryState ||= given.some(isMutable);
    for (const kind of site.argumentTypes.flatMap(elementKindsOf)) write(kind, 'other');
    return true;
  };
  const complete = body(start, start.form === 'constructor' ? 'new' : 'this');
  return { value: complete ? { writes, libraryState } : undefined, bodies: [...visited.keys()] };
}

/** Adds what a model field stands for, and returns the calls in its representations. */
export function addRepresentations(hierarchy: Hierarchy, heapParts: Set<HeapPart>): CallSite[] {
  const calls: CallSite[] = [];
  for (const heapPart of heapParts) {
    if (!isField(heapPart) || !heapPart.modifiers.has('model')) continue;
    const usage = representationUsage(hierarchy, heapPart);
    for (const read of usage.reads) heapParts.add(read);
    for (const { member } of hierarchy.membersOf(heapPart))
      for (const each of heapPartsOf(hierarchy, member)) heapParts.add(each);
    calls.push(...usage.calls);
  }
  return calls;
}

function representationUsage(hierarchy: Hierarchy, field: FieldSymbol): Usage {
  return expressionUsage(hierarchy.representationsOf(field).map((each) => each.expression));
}

function sight(hierarchy: Hierarchy, start: RoutineSymbol, calleesOnly: boolean): Inferred<ReadonlySet<HeapPart>> {
  const heapParts = new Set<HeapPart>();
  const follow = (usage: Usage, counts: boolean): RoutineSymbol[] | undefined => {
    const mentioned = new Set(counts ? [...usage.reads, ...usage.allWrites] : []);
    const calls = [...usage.calls, ...addRepresentations(hierarchy, mentioned)];
    for (const heapPart of mentioned) heapParts.add(heapPart);
    const open = calls.some((site) =>
      site.routine.owner.origin === 'library' ? mayCallBack(hierarchy, site) : !site.isBound || !site.routine.hasBody,
    );
    return usage.isOpaque || open || mentioned.has('anything') ? undefined : calls.map((site) => site.routine);
  };
  const { complete, bodies } = explore([start], (routine) => {
    const counts = !calleesOnly || !contractOf(routine).isHelper;
    const owed = counts ? typeClausesOwed(routine) : [];
    const parts = [contractUsage(routine), expressionUsage(owed.map((each) => each.expression))];
    const next = [...parts, ...(routine.owner.origin === 'source' ? [bodyUsage(routine)] : [])].map((usage) =>
      follow(usage, counts),
    );
    return next.every((each) => each !== undefined) ? next.flat() : undefined;
  });
  return { value: complete ? heapParts : undefined, bodies };
}

/** What a routine proves for its class, whatever its body mentions. */
function typeClausesOwed({ owner, form }: RoutineSymbol): readonly TypeClause[] {
  if (owner.origin === 'library' && form !== 'constructor') return [];
  const inherited = supertypesOf(owner).map((each) => each.specification);
  return form === 'constructor'
    ? [...inherited.flatMap((each) => each.invariants), ...owner.specification.initially]
    : inherited.flatMap((each) => each.constraints);
}

/** Whether a clause lets it throw. A library's exceptional cases are met only by callers that say so themselves. */
function signalsByContract(routine: RoutineSymbol): boolean {
  return contractOf(routine).cases.some(
    (one) =>
      (one.behavior !== 'exceptional' || one.declaredIn.owner.origin === 'source') &&
      (clausesOf(one, 'signals').length > 0 || clausesOf(one, 'signals_only').some(({ types }) => types.length > 0)),
  );
}

function never(hierarchy: Hierarchy, start: RoutineSymbol, trait: 'allocates' | 'throws'): Inferred<true> {
  const { complete, bodies } = explore([start], (routine) => {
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
    const callees = usage.calls.filter((site) => !site.inSpecification).map((site) => site.routine);
    return usage.isOpaque || usage[trait] ? undefined : [...callees, ...overriders];
  });
  return { value: complete || undefined, bodies };
}

function keepsThis(start: RoutineSymbol): Inferred<true> {
  const { complete, bodies } = explore([start], (routine) => {
    if (routine.owner.origin === 'library') return [];
    const usage = bodyUsage(routine);
    const onThis = usage.calls.filter((site) => site.receiver === 'this' && !site.inSpecification);
    const leaks = usage.isOpaque || usage.leaksThis || onThis.some((site) => !site.isBound);
    return leaks ? undefined : onThis.map((site) => site.routine);
  });
  return { value: complete || undefined, bodies };
}
