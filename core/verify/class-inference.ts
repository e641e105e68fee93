// The largest set of guessed contracts and invariants that are proved together, as in Houdini.
import { guessesOf, type NestGuesses } from '../analysis/guessing/nest.ts';
import type { Guess } from '../contracts/inferred.ts';
import type { Solver } from '../prover/solver.ts';
import { outermost } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import { Reads, noteRead, recordReads } from '../types/reads.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { checkGuesses, type Attempted, type Prover } from './guess-checking.ts';

export interface Inference {
  /** The proved guesses that the routine may assume. */
  readonly facts: readonly Guess[];
  /** With those that their proofs assumed. */
  readonly allFacts: readonly Guess[];
  /** The routines whose bodies prove them. Each took its own checks to hold. */
  readonly provers: readonly RoutineSymbol[];
  readonly assumptions: readonly string[];
  /** False where the clock stopped a query, so that another try may keep more. */
  readonly isRepeatable: boolean;
}

/** What came of some routines that rest on each other's guesses, and of all that they rest on. */
interface Outcome {
  readonly refuted: ReadonlySet<Guess>;
  readonly assumptions: ReadonlyMap<RoutineSymbol, readonly string[]>;
  readonly reads: Reads;
  readonly isRepeatable: boolean;
}

/** For each routine, the outcome of its group. It is the same whichever routine asks first. */
const OUTCOMES = new WeakMap<NestGuesses, Map<RoutineSymbol, Promise<Outcome>>>();

function nestAround(program: Program, routine: RoutineSymbol): NestGuesses | undefined {
  const { inferContracts, plainLoops, annotatedLoops } = program.settings;
  // An unrolled loop proves nothing.
  if (!inferContracts || plainLoops === 'unroll' || annotatedLoops === 'unroll' || !routine.hasBody) return undefined;
  return guessesOf(program)(outermost(routine.owner));
}

export function mayGainByInference(program: Program, routine: RoutineSymbol): boolean {
  return !!nestAround(program, routine)?.usableIn(routine).length;
}

export async function inferFor(prover: Prover, routine: RoutineSymbol): Promise<Inference> {
  const nest = nestAround(prover.program, routine);
  if (!nest) return { facts: [], allFacts: [], provers: [], assumptions: [], isRepeatable: true };
  const outcome = await joined(prover, nest, restsOn(nest, routine));
  outcome.reads.all().forEach(noteRead);
  const factsOf = (user: RoutineSymbol): Guess[] =>
    nest.usableIn(user).filter((each) => !outcome.refuted.has(each) && !saysNothing(nest, each, outcome.refuted));
  const provers = reachedFrom(routine, (user) => factsOf(user).flatMap(nest.proversOf));
  return {
    facts: factsOf(routine),
    allFacts: [...new Set([routine, ...provers].flatMap(factsOf))],
    provers: [...provers].filter((each) => each !== routine),
    assumptions: [...provers].flatMap((each) => outcome.assumptions.get(each) ?? []),
    isRepeatable: outcome.isRepeatable,
  };
}

function saysNothing(nest: NestGuesses, guess: Guess, refuted: ReadonlySet<Guess>): boolean {
  const control = nest.controlOf(guess);
  return !!control && !refuted.has(control);
}

function restsOn(nest: NestGuesses, routine: RoutineSymbol): RoutineSymbol[] {
  return [...new Set(nest.usableIn(routine).flatMap(nest.proversOf))];
}

/** In one step or more. */
function reachedFrom(
  start: RoutineSymbol,
  next: (routine: RoutineSymbol) => readonly RoutineSymbol[],
): Set<RoutineSymbol> {
  const reached = new Set(next(start));
  for (const each of reached) for (const other of next(each)) reached.add(other);
  return reached;
}

async function joined(prover: Prover, nest: NestGuesses, routines: readonly RoutineSymbol[]): Promise<Outcome> {
  const parts = new Set<Outcome>();
  for (const each of routines) parts.add(await outcomeOf(prover, nest, each));
  const reads = new Reads();
  for (const part of parts) reads.used.add(part.reads);
  return {
    refuted: new Set([...parts].flatMap((part) => [...part.refuted])),
    assumptions: new Map([...parts].flatMap((part) => [...part.assumptions])),
    reads,
    isRepeatable: [...parts].every((part) => part.isRepeatable),
  };
}

function outcomeOf(prover: Prover, nest: NestGuesses, routine: RoutineSymbol): Promise<Outcome> {
  const known = OUTCOMES.get(nest) ?? new Map<RoutineSymbol, Promise<Outcome>>();
  OUTCOMES.set(nest, known);
  if (!known.has(routine)) {
    const below = (each: RoutineSymbol): Set<RoutineSymbol> => reachedFrom(each, (user) => restsOn(nest, user));
    const group = [...new Set([routine, ...below(routine)])]
      .filter((each) => each === routine || below(each).has(routine))
      .sort((a, b) => rankOf(a) - rankOf(b) || (a.range?.start ?? 0) - (b.range?.start ?? 0));
    const outcome = settle(prover, nest, group);
    for (const each of group) known.set(each, outcome);
    // A check that was cancelled leaves the work to the next.
    outcome.catch(() => group.forEach((each) => known.delete(each)));
  }
  return known.get(routine)!;
}

/** Constructors and the routines that anyone can call assume least, so they refute most. */
function rankOf({ form, modifiers }: RoutineSymbol): number {
  return form === 'constructor' ? 0 : modifiers.has('private') ? 2 : 1;
}

/** Drops each guess that some routine cannot prove while the rest are assumed, until there is none. */
async function settle(prover: Prover, nest: NestGuesses, group: readonly RoutineSymbol[]): Promise<Outcome> {
  const outside = group.flatMap((each) => restsOn(nest, each)).filter((each) => !group.includes(each));
  const below = await joined(prover, nest, outside);
  const [refuted, assumptions] = [new Set(below.refuted), new Map(below.assumptions)];
  let { isRepeatable } = below;
  const solver: Solver = {
    async ask(query, options) {
      const reply = await prover.solver.ask(query, options);
      isRepeatable &&= !reply.answers.some((each) => each.status === 'unknown' && each.reason === 'timeout');
      return reply;
    },
  };
  const standing = (guesses: readonly Guess[]): Guess[] => guesses.filter((each) => !refuted.has(each));
  const last = new Map<RoutineSymbol, Attempted & { assumed: readonly Guess[] }>();
  const isDue = (routine: RoutineSymbol): boolean =>
    standing(nest.owedBy(routine)).length > 0 && (last.get(routine)?.assumed.some((each) => refuted.has(each)) ?? true);
  for (;;) {
    const due = group.filter(isDue);
    for (const routine of due) {
      const inferred = { assumed: standing(nest.usableIn(routine)), asked: standing(nest.owedBy(routine)) };
      const attempted = await recordReads(below.reads, () =>
        checkGuesses({ ...prover, solver }, routine, inferred, last.get(routine)?.hopeless),
      );
      for (const each of attempted.refuted) refuted.add(each);
      last.set(routine, { ...attempted, assumed: inferred.assumed });
      assumptions.set(routine, attempted.assumptions);
    }
    if (due.length > 0) continue;
    const empty = standing(group.flatMap(nest.usableIn)).filter((each) => saysNothing(nest, each, refuted));
    if (empty.length === 0) return { refuted, assumptions, reads: below.reads, isRepeatable };
    for (const each of empty) refuted.add(each);
  }
}
