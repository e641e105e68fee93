// Carries the value of whatever has a read frame across each step that writes nothing in that frame.
import { inState, type State, type Translated } from '../../../commands/emitter.ts';
import { clausesOf, contractOf } from '../../../contracts/contract.ts';
import { invariantFramesOf, subjectOf } from '../../../contracts/read-frames.ts';
import { NULL, and, equal, implies, or } from '../../../logic/connectives.ts';
import { instantiate } from '../../../logic/rewrite.ts';
import { INT, REF } from '../../../logic/sort.ts';
import { TRUE, bound, forall, type Bound, type Term } from '../../../logic/term.ts';
import { isStatic, isStaticallyBound } from '../../../types/members.ts';
import type { ReadFrame } from '../../../types/specifications.ts';
import type { ClassSymbol, RoutineSymbol } from '../../../types/symbols.ts';
import type { Access, Location } from '../../context/events.ts';
import { baseScope, silentSink, type Scope } from '../../context/scope.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { areDisjoint } from '../../locations/regions.ts';
import { sortOf } from '../../memory/sorts.ts';
import { inhabits, instantiateCases } from '../../specifications/cases.ts';
import { framedUses, framedValue, wholeInvariant } from '../../specifications/framed-values.ts';
import { pureFunction } from '../../specifications/pure-functions.ts';
import { locationsOf } from '../../specifications/store-refs.ts';

/** The value of a function for any object and arguments, in whatever state it is placed. */
interface Framed {
  readonly variables: readonly Bound[];
  readonly value: Term;
  readonly facts: Term;
  /** What was assumed in the proof that it reads only its frame. */
  premise(state: State): Term;
  readonly reads: readonly Location[];
  /** Whether only a true value is framed, as that of `\inv` is. */
  readonly isInvariant: boolean;
}

const framedIn = perTranslation(() => new Map<ReadFrame | RoutineSymbol, readonly Framed[]>());

/** Translates the frames that the routine uses, and those that they use. Says whether there were new ones. */
export function resolveFrames(translation: Translation): boolean {
  const [uses, known] = [framedUses(translation), framedIn(translation)];
  const before = known.size;
  for (const frame of uses.frames) if (!known.has(frame)) known.set(frame, ofDefinition(translation, frame));
  for (const routine of uses.routines) if (!known.has(routine)) known.set(routine, ofRoutine(translation, routine));
  return known.size > before;
}

function collecting(
  translation: Translation,
  owner: ClassSymbol,
  object: Bound | undefined,
): { scope: Scope; facts: Term[] } {
  const facts: Term[] = [];
  const sink = { fact: (fact: Term) => void facts.push(fact), seen: new Set<Term>() };
  return { scope: { ...baseScope(translation, owner, object, sink), inAxiom: true, inInvariant: true }, facts };
}

function ofDefinition(translation: Translation, frame: ReadFrame): Framed[] {
  const { owner, field, locations } = frame;
  if (frame.isImplied) return [];
  const needed = [frame, ...invariantFramesOf(translation.program, owner.type)];
  const object = bound('o', REF);
  const { scope, facts } = collecting(translation, owner, object);
  const holds = and(
    translation.types.instanceOf(object, owner.type),
    translation.heap.exists(object),
    wholeInvariant({ ...scope, sink: silentSink() }, object, owner.type),
  );
  if (needed.some((each) => translation.options.distrusted.has(subjectOf(each)))) return [];
  const reads = locationsOf(scope, locations);
  return [
    {
      variables: [object],
      value: framedValue(scope, field, object),
      reads,
      facts: and(...facts),
      premise: (state) => inState(state)(holds),
      isInvariant: !field,
    },
  ];
}

function ofRoutine(translation: Translation, routine: RoutineSymbol): Framed[] {
  const { owner, parameters } = routine;
  const { heap, types, rules } = translation;
  const receiver = isStatic(routine) ? undefined : bound('o', REF);
  const args = parameters.map(({ name, type }) => bound(name, sortOf(type)));
  const { scope, facts } = collecting(translation, owner, receiver);
  const call = { routine, receiver, args, direct: false };
  const cases = contractOf(routine).cases.filter(
    (one) => (!one.isCode || isStaticallyBound(routine)) && clausesOf(one, 'forall').length === 0,
  );
  const exist = and(
    receiver ? and(types.instanceOf(receiver, owner.type), heap.exists(receiver)) : TRUE,
    ...args.map((each, index) => inhabits(scope, each, parameters[index].type)),
  );
  const premise = (state: State): Term =>
    rules.premise({ ...scope, state, sink: silentSink() }, routine, receiver, call);
  // Asking once now brings in all the state that the premise reads.
  translation.out.capture(() => premise(translation.out.current));
  const value = pureFunction(scope, call);
  const framed = instantiateCases(scope, cases, args).map(({ one, scope: inner, applies }) => ({
    reads: locationsOf(
      inner,
      clausesOf(one, 'accessible').flatMap(({ locations }) => locations),
    ),
    premise: (state: State) => and(inState(state)(and(exist, applies)), premise(state)),
  }));
  return framed.map((each) => ({
    ...each,
    variables: [...(receiver ? [receiver] : []), ...args],
    value,
    facts: and(...facts),
    isInvariant: false,
  }));
}

/**
 * One of `writes` that applies limits what changed since `before`. `spares` says for which objects that is all
 * that matters, with null for static state.
 */
export function carryValues(
  translation: Translation,
  before: State,
  writes: readonly Access[],
  spares: (object: Term, done: Translated) => Term = () => TRUE,
): void {
  if (writes.every(({ locations }) => locations.length === 0)) return;
  translation.out.defer((done) => {
    for (const { variables, value, facts, premise, reads, isInvariant } of [...framedIn(translation).values()].flat()) {
      const then = inState(before);
      const earlier = reads.map((each) => locationIn(each, then));
      const isMissed = or(
        ...writes.map(({ guard, locations }) => and(guard, areDisjoint(translation, earlier, locations))),
      );
      const objects = [NULL, ...variables.filter(({ sort }) => sort.kind === 'ref')].map((each) => spares(each, done));
      const isKept = implies(
        and(premise(before), ...objects, isMissed),
        isInvariant ? value : equal(value, then(value)),
      );
      translation.out.assume(forall(variables, and(then(facts), isKept), [value]));
    }
  });
}

function locationIn(location: Location, then: (term: Term) => Term): Location {
  const { object, from, to, guard, region } = location;
  const [inObject, inFrom, inTo] = [object, from, to].map((each) => each && then(each));
  // The object and the slot that a region is asked about belong to the later state.
  const [anyObject, anySlot] = [bound('o', REF), bound('k', INT)];
  const member = region && then(region.holds(anyObject, anySlot));
  const holds = (...asked: Term[]): Term => instantiate(member!, [anyObject, anySlot], asked);
  return {
    ...location,
    object: inObject,
    from: inFrom,
    to: inTo,
    guard: then(guard),
    region: region && { ...region, holds },
  };
}
