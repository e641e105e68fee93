// Which of the guesses that one routine answers for it fails to prove.
import { bodyUsage } from '../analysis/usage.ts';
import { forEachCommand, type Candidate } from '../commands/commands.ts';
import { isSkipped } from '../contracts/contract.ts';
import type { Guess, Inferred } from '../contracts/inferred.ts';
import { or } from '../logic/connectives.ts';
import type { Solver } from '../prover/solver.ts';
import { emptyNotes, type ProofNotes } from '../translate/context/proof-notes.ts';
import { IllFormed, Unsupported } from '../translate/context/refusals.ts';
import { routineTranslator, type GuardedRoutine } from '../translate/routines/routine.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { keepInductive } from './inference.ts';
import { passiveForm } from './prove.ts';
import { Session } from './session.ts';
import { TrustChecker } from './trust.ts';

export interface Prover {
  readonly program: Program;
  readonly solver: Solver;
  readonly signal?: AbortSignal;
}

export interface Attempted {
  readonly refuted: readonly Guess[];
  /** What the proof of the rest takes on trust. */
  readonly assumptions: readonly string[];
  /** The named guesses of its loops that failed. They would fail again where less is assumed. */
  readonly hopeless: ReadonlySet<string>;
}

/** A guess that is hard to prove is not worth the wait. */
const SHARE_OF_TIME = 1 / 4;

export async function checkGuesses(
  { program, solver, signal }: Prover,
  routine: RoutineSymbol,
  inferred: Inferred,
  earlier: ReadonlySet<string> = new Set(),
): Promise<Attempted> {
  // Nothing is proved of a body that is skipped, so it upholds no guess.
  if (isSkipped(routine)) return { refuted: inferred.asked, assumptions: [], hopeless: earlier };
  const notes = emptyNotes();
  const translator = routineTranslator(program, routine);
  let guarded: GuardedRoutine;
  try {
    const trust = new TrustChecker(program, solver);
    // Its own contract may be an axiom only in the proof that shows it to be well-founded.
    const standing = (axiom: unknown): 'refuse' | 'ask' => (axiom === routine ? 'refuse' : 'ask');
    guarded = await trust.translate(
      (options, into) => translator({ ...options, inferred }, into),
      notes,
      0,
      signal,
      standing,
    );
  } catch (failure) {
    if (!(failure instanceof Unsupported || failure instanceof IllFormed)) throw failure;
    return { refuted: inferred.asked, assumptions: [], hopeless: earlier };
  }
  const { settings } = program;
  const session = new Session(solver, { ...settings, timeoutSeconds: settings.timeoutSeconds * SHARE_OF_TIME }, signal);
  session.unbounded = notes.unbounded;
  const [ofLoops, asked] = [new Map<Candidate, string>(), new Map<Guess, Candidate>()];
  forEachCommand(guarded.command, (each) => {
    if (each.kind === 'loop')
      for (const one of each.candidates) ofLoops.set(one, one.text ? `${each.range.start} ${one.text}` : '');
  });
  for (const [candidate, guess] of notes.guesses) if (!asked.has(guess)) asked.set(guess, candidate);
  // One guess is asked in many places, and the first stands for them all.
  const leaderOf = (candidate: Candidate): Candidate => asked.get(notes.guesses.get(candidate)!) ?? candidate;
  const start = [...[...ofLoops].filter(([, name]) => !earlier.has(name)).map(([each]) => each), ...asked.values()];
  const kept = await keepInductive(session, start, (still) => {
    const passive = passiveForm(guarded, settings, still);
    const open = [...asked.values()].some((each) => still.has(each)) ? passive.guesses : [];
    const groups = new Map<Candidate, typeof open>();
    for (const each of open.filter(({ candidate }) => still.has(leaderOf(candidate))))
      groups.set(leaderOf(each.candidate), [...(groups.get(leaderOf(each.candidate)) ?? []), each]);
    return {
      ...passive,
      guesses: Array.from(groups, ([candidate, all]) => ({ candidate, fails: or(...all.map(({ fails }) => fails)) })),
    };
  });
  const isRefuted = (guess: Guess): boolean =>
    (asked.has(guess) && !kept.has(asked.get(guess)!)) || missesCall(routine, guess, notes);
  return {
    refuted: inferred.asked.filter(isRefuted),
    assumptions: [...notes.assumptions],
    hopeless: new Set([...ofLoops].flatMap(([each, name]) => (name && !kept.has(each) ? name : []))),
  };
}

/** Guards against a call in the text that the translation passed over, where the precondition would go unproved. */
function missesCall(caller: RoutineSymbol, guess: Guess, { calls }: ProofNotes): boolean {
  if (guess.kind !== 'requires') return false;
  const written = bodyUsage(caller).calls.filter(({ routine }) => routine === guess.routine);
  return calls.filter((each) => each === guess.routine).length < written.length;
}
