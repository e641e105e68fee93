import { hierarchyOf } from '../contracts/hierarchy.ts';
import { isField, type Region, isElementKind } from '../contracts/regions.ts';
import { and, equal, implies, not, select } from '../logic/connectives.ts';
import { forEachSubterm, rewriter } from '../logic/rewrite.ts';
import { INT32 } from '../logic/sort.ts';
import { bound, forall, isOperation, type Term, type Variable } from '../logic/term.ts';
import type { Activation } from './activation.ts';
import { advanceClock } from './call-outcome.ts';
import { forEachCommand, type Candidate, type Command } from './commands.ts';
import type { Point, State } from './emitter.ts';
import { forgetPlaces, unchangedOutside } from './havoc.ts';
import { covers, place } from './locations.ts';
import { finished, holdsOfAll, invariantGuess, mayBeBroken } from './object-invariants.ts';

interface LoopSoFar {
  readonly commands: Command;
  /** Just before the loop, and at its head. */
  readonly start: Point;
  readonly head: Point;
  readonly entry: State;
  /** Guesses about the heap are added to these. */
  readonly candidates: Candidate[];
}

/** For each variable that outlives an iteration: the objects at which the loop writes it, or nothing if that is unknown. */
type Targets = Map<Variable, Term[] | undefined>;

/** Forgets what an iteration may change, and no more. It waits until the commands inside the loop are complete. */
export function generalize(a: Activation, loop: LoopSoFar): void {
  const { t } = a;
  t.out.defer(() => {
    const targets = targetsOf(a, loop);
    const regions = new Map([...t.heap.variables].map(([region, each]) => [each, region]));
    const allocates = targets.delete(t.heap.now);
    if (allocates) advanceClock(t, loop.entry);
    for (const [target, objects] of targets) {
      const region = regions.get(target);
      if (region && objects)
        forgetPlaces(
          t,
          target,
          objects.map((object) => place(region, object)),
        );
      else t.out.havoc(target);
    }
    for (const [target, objects] of targets) {
      const region = regions.get(target);
      if (region && (isField(region) ? !region.modifiers.has('model') : isElementKind(region)))
        keepFrames(a, loop, region, target, objects);
      else if (region && !objects && holdsLibraryState(a, region)) guessUnchanged(a, loop, region, target);
    }
    const changed = new Set([...targets.keys()].flatMap((each) => regions.get(each) ?? []));
    for (const template of t.invariants.templates.values()) {
      if (
        !allocates &&
        ![...changed].some((region) => template.regions.has(region) || template.regions.has('anything'))
      )
        continue;
      if (!mayBeBroken(t, template, loop.head)) t.out.assume(holdsOfAll(t, template, finished(a.constructing)));
      else loop.candidates.push(...invariantGuesses(a, template));
    }
  });
}

function invariantGuesses(
  { t, constructing, self }: Activation,
  template: Parameters<typeof invariantGuess>[1],
): Candidate[] {
  const ofAll = invariantGuess(t, template, finished(constructing));
  // A loop often breaks the invariant of `this` for a while, and leaves other objects alone.
  return self && !template.clause.isStatic
    ? [ofAll, invariantGuess(t, template, (object) => not(equal(object, self)))]
    : [ofAll];
}

/** Every write is checked against the enclosing frames, so what lies outside them is as it was. */
function keepFrames(
  a: Activation,
  loop: LoopSoFar,
  region: Region,
  target: Variable,
  objects: readonly Term[] | undefined,
): void {
  const { t, writable } = a;
  if (isField(region) && region.owner === t.heap.unfinished.statics) return;
  for (const { guard, locations, since } of writable) {
    const granted = locations.filter((each) => each.region === region || each.region === 'anything');
    if (!objects)
      t.out.assume(implies(guard, unchangedOutside(region, since.read(target), target, granted, existedIn(a, since))));
    for (const object of isField(region) ? [] : (objects ?? [])) {
      const index = bound('i', INT32);
      const cell = select(target, object, index);
      const isKept = and(guard, existedIn(a, since)(object), not(covers(granted, region, object, index)));
      t.out.assume(forall([index], implies(isKept, equal(cell, select(since.read(target), object, index))), [cell]));
    }
  }
  if (!objects) guessUnchanged(a, loop, region, target);
}

function existedIn({ t }: Activation, state: State): (object: Term) => Term {
  return (object) => t.heap.exists(object, state.read(t.heap.now));
}

/** A model field of a library class that is stored like a Java field, such as the version of a collection. */
function holdsLibraryState({ t }: Activation, region: Region): boolean {
  return (
    isField(region) &&
    region.owner.origin === 'library' &&
    hierarchyOf(t.program).representationsOf(region).length === 0 &&
    hierarchyOf(t.program).membersOf(region).length === 0
  );
}

/** A loop may well write only objects that it made, or that its routine made. */
function guessUnchanged(a: Activation, loop: LoopSoFar, region: Region, target: Variable): void {
  for (const state of [loop.entry, a.entry]) {
    const term = unchangedOutside(region, loop.entry.read(target), target, [], existedIn(a, state));
    loop.candidates.push({ goal: term, fact: term });
  }
}

function targetsOf({ t }: Activation, { commands, start }: LoopSoFar): Targets {
  const assigned = new Map<Variable, (Term | undefined)[]>();
  const record = (target: Variable, value?: Term): void =>
    void assigned.set(
      target,
      [...(assigned.get(target) ?? []), value].slice(t.out.timeOf(target) === undefined ? 0 : -2),
    );
  forEachCommand(commands, (each) => {
    if (each.kind === 'assign') record(each.variable, each.value);
    if (each.kind === 'havoc') for (const target of each.variables) record(target);
    return each.kind !== 'choice' || !each.isAside;
  });
  const isInside = (local: Variable): boolean => (t.out.timeOf(local) ?? 0) > start.time;
  // A local of the loop that is assigned once stands for the value that it was given.
  const resolve: (term: Term) => Term = rewriter((term) => {
    if (term.kind !== 'variable') return term.stateful ? undefined : term;
    const values = assigned.get(term);
    return isInside(term) && values?.length === 1 && values[0] && !mentions(values[0], (each) => each === term)
      ? resolve(values[0])
      : term;
  });
  const targets: Targets = new Map();
  for (const [target, values] of assigned) {
    if (isInside(target)) continue;
    const written =
      target.sort.kind === 'array' ? values.map((value) => value && storedAt(target, value)) : [undefined];
    // Nothing is known of an object that the loop allocates, so there is nothing to forget of it.
    const objects = written.includes(undefined)
      ? undefined
      : written
          .flatMap((each) => each!.map(resolve))
          .filter((each) => !(each.kind === 'variable' && each.isNewObject && isInside(each)));
    const varies = objects?.some((each) => mentions(each, (local) => assigned.has(local) || isInside(local)));
    targets.set(target, varies ? undefined : objects && [...new Set(objects)]);
  }
  return targets;
}

function storedAt(map: Variable, value: Term): Term[] | undefined {
  if (value === map) return [];
  const earlier = isOperation(value, 'store') ? storedAt(map, value.args[0]) : undefined;
  return earlier && isOperation(value, 'store') ? [...earlier, value.args[1]] : undefined;
}

function mentions(term: Term, test: (local: Variable) => boolean): boolean {
  let found = false;
  forEachSubterm(term, (part) => {
    found ||= part.kind === 'variable' && test(part);
    return !found && part.stateful;
  });
  return found;
}
