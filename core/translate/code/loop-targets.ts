import { forEachCommand, type Candidate, type Command } from '../../commands/commands.ts';
import type { Point, State } from '../../commands/emitter.ts';
import { forEachSubterm, rewriter } from '../../logic/rewrite.ts';
import { isOperation, type Term, type Variable } from '../../logic/term.ts';
import type { Activation } from '../context/activation.ts';
import { advanceClock, forgetPlaces } from '../locations/forgetting.ts';
import { place } from '../locations/location.ts';

interface LoopSoFar {
  readonly commands: Command;
  /** Just before the loop, and at its head. */
  readonly start: Point;
  readonly head: Point;
  readonly entry: State;
  /** Guesses about the heap are added to these. */
  readonly candidates: Candidate[];
}

/** Forgets what an iteration may change, and no more. It waits until the commands inside the loop are complete. */
export function generalize(activation: Activation, loop: LoopSoFar): void {
  const { translation } = activation;
  translation.out.defer((done) => {
    const targets = targetsOf(activation, loop);
    const heapParts = new Map([...translation.heap.variables(done)].map(([heapPart, each]) => [each, heapPart]));
    const allocates = targets.delete(translation.heap.now);
    if (allocates) advanceClock(translation, loop.entry);
    for (const [target, objects] of targets) {
      const heapPart = heapParts.get(target);
      if (heapPart && objects)
        forgetPlaces(
          translation,
          target,
          objects.map((object) => place(heapPart, object)),
        );
      else translation.out.havoc(target);
    }
    translation.rules.loopHead(
      activation,
      { point: loop.head, entry: loop.entry, targets, allocates, candidates: loop.candidates },
      done,
    );
  });
}

function targetsOf({ translation }: Activation, { commands, start }: LoopSoFar): Map<Variable, Term[] | undefined> {
  const assigned = new Map<Variable, (Term | undefined)[]>();
  const record = (target: Variable, value?: Term): void =>
    void assigned.set(
      target,
      [...(assigned.get(target) ?? []), value].slice(translation.out.timeOf(target) === undefined ? 0 : -2),
    );
  forEachCommand(commands, (each) => {
    if (each.kind === 'assign') record(each.variable, each.value);
    if (each.kind === 'havoc') for (const target of each.variables) record(target);
    return each.kind !== 'choice' || !each.isAside;
  });
  const isInside = (local: Variable): boolean => (translation.out.timeOf(local) ?? 0) > start.time;
  // A local of the loop that is assigned once stands for the value that it was given.
  const resolve: (term: Term) => Term = rewriter((term) => {
    if (term.kind !== 'variable') return term.stateful ? undefined : term;
    const values = assigned.get(term);
    return isInside(term) && values?.length === 1 && values[0] && !mentions(values[0], (each) => each === term)
      ? resolve(values[0])
      : term;
  });
  const targets = new Map<Variable, Term[] | undefined>();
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
