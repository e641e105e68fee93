// What stands between a routine and a proof, with a precondition for each failure where one is found.
import { effectsOf } from '../analysis/effects.ts';
import { stillNoNullElements } from '../analysis/guessing/formulas.ts';
import { carriedUp, isFitForContract, plainRemedies } from '../analysis/guessing/remedies.ts';
import { parametersOf } from '../analysis/guessing/templates.ts';
import { isElementKind } from '../analysis/heap-parts.ts';
import { walkStatement } from '../contracts/walk.ts';
import type { Formula, Guess } from '../contracts/inferred.ts';
import { and, equal, or } from '../logic/connectives.ts';
import { integer } from '../logic/integers.ts';
import type { Term } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import type { WarningKind } from '../source/warning-kinds.ts';
import { emptyNotes } from '../translate/context/proof-notes.ts';
import { routineTranslator, type GuardedRoutine } from '../translate/routines/routine.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { inferFor } from './class-inference.ts';
import type { Failure } from './decide.ts';
import { checkGuesses, type Prover } from './guess-checking.ts';
import { isClean, passiveForm } from './prove.ts';
import { refusal } from './refusal.ts';
import type { InferredInvariant } from './result.ts';
import { warningKey } from './search.ts';
import { Session } from './session.ts';
import { suggestionsFor } from './suggestions.ts';
import { attemptProof } from './verifier.ts';

export interface Obstacle {
  readonly kind: WarningKind;
  readonly range: Range;
  /** Checked to remove it, and to admit a call together with the others. */
  readonly remedy?: Formula;
}

export interface Examination {
  /** `spoilt` is ill-formed or vacuous. */
  readonly status: 'proved' | 'open' | 'spoilt';
  readonly obstacles: readonly Obstacle[];
  readonly loopInvariants: readonly InferredInvariant[];
  /** The inferred facts that it was given, and those that they rest on. */
  readonly facts: readonly Guess[];
}

const ATTEMPT = { encoding: 'integers', strategy: 'triggers', effort: 0.2, isolated: false } as const;

export async function examine(prover: Prover, routine: RoutineSymbol): Promise<Examination> {
  try {
    const { guarded, proof, inference } = await attemptProof(prover, routine);
    const isProved = isClean(proof) && !proof.isBounded;
    return {
      status: proof.isVacuous ? 'spoilt' : isProved ? 'proved' : 'open',
      obstacles: proof.failures.length > 0 ? await obstaclesOf(prover, routine, guarded, proof.failures) : [],
      loopInvariants: isProved ? proof.inferred : [],
      facts: inference?.facts.length ? inference.allFacts : [],
    };
  } catch (failure) {
    const status = refusal(routine, failure).verdict === 'error' ? 'spoilt' : 'open';
    return { status, obstacles: [], loopInvariants: [], facts: [] };
  }
}

/** The proved postconditions that its array parameters gain no null, without which a caller forgets that at each call. */
export async function keptElements(prover: Prover, routine: RoutineSymbol): Promise<Guess[]> {
  if (!routine.hasBody || !routine.range) return [];
  const frame = effectsOf(prover.program).frame(routine);
  if (frame && ![...frame.writes.keys()].some(isElementKind)) return [];
  const asked = parametersOf(routine, routine.range)
    .flatMap(stillNoNullElements)
    .map((formula): Guess => ({ ...formula, kind: 'ensures', routine }));
  if (asked.length === 0) return [];
  const { facts } = await inferFor(prover, routine);
  const { refuted } = await checkGuesses(prover, routine, { assumed: [...facts, ...asked], asked });
  // A recursive call may have used one to prove another.
  return refuted.length === 0 ? asked : [];
}

async function obstaclesOf(
  { program, solver, signal }: Prover,
  routine: RoutineSymbol,
  guarded: GuardedRoutine,
  failures: readonly Failure[],
): Promise<Obstacle[]> {
  const places = failures.map(({ condition: { obligation }, site }) => ({
    kind: obligation.kind,
    range: (site === undefined ? undefined : guarded.sites[site]?.range) ?? obligation.range,
  }));
  const offers = places.map((place) => remediesFor(routine, place));
  const trials = [...new Map(offers.flat().map((each) => [each.text, each])).values()];
  if (trials.length === 0) return places;
  const notes = emptyNotes();
  const passive = passiveForm(
    routineTranslator(program, routine)({ ...guarded.options, trials }, notes),
    program.settings,
    new Set(),
    true,
  );
  const points = passive.reachPoints.filter(({ role }) => role === 'trial');
  const holds = ({ text }: Formula): Term => points[trials.findIndex((each) => each.text === text)].reached;
  const session = new Session(solver, program.settings, signal);
  session.unbounded = notes.unbounded;
  const chosen: Formula[] = [];
  const obstacles: Obstacle[] = [];
  for (const [index, { condition, site }] of failures.entries()) {
    const key = warningKey(condition.obligation);
    const here = passive.conditions.filter((each) => warningKey(each.obligation) === key);
    const fails = or(
      ...here.map((each) =>
        each.site && site !== undefined ? and(each.fails, equal(each.site, integer(site))) : each.fails,
      ),
    );
    const offered = [...chosen, ...offers[index].filter(({ text }) => !chosen.some((each) => each.text === text))];
    const questions = [fails, ...offered.map((each) => and(fails, holds(each)))].map((formula) => ({ formula }));
    const [alone, ...answers] = offered.length > 0 ? await session.ask(ATTEMPT, questions) : [];
    let remedy: Formula | undefined;
    for (const each of offered.filter((_, at) => alone.status !== 'unsat' && answers[at].status === 'unsat')) {
      const [ends] = chosen.includes(each)
        ? []
        : await session.ask(ATTEMPT, [{ formula: and(passive.ends, ...[...chosen, each].map(holds)) }]);
      if (ends && !('values' in ends)) continue;
      if (ends) chosen.push(each);
      remedy = each;
      break;
    }
    obstacles.push({ ...places[index], remedy });
  }
  return obstacles;
}

function remediesFor(routine: RoutineSymbol, place: Obstacle): Formula[] {
  if (!routine.body || !routine.range || routine.implicit || routine.form === 'staticInitializer') return [];
  const suggested = suggestionsFor(routine, place).filter(({ expression }) => isFitForContract(routine, expression));
  // After a test of the type, a cast is meant for some arguments only.
  if (place.kind === 'Cast' && hasBranches(routine)) return [];
  const carried = place.kind === 'Pre' || place.kind === 'Exception' ? carriedUp(routine, place.range) : [];
  const plain = plainRemedies(routine, place.kind);
  // What a callee asks is the least that will do, so it comes before a bound that merely implies it.
  return [
    ...plain.filter(({ order }) => !order),
    ...carried,
    ...plain.filter(({ order }) => order),
    ...suggested.map((each) => ({ ...each, unlessNull: [] })),
  ];
}

function hasBranches({ body }: RoutineSymbol): boolean {
  let found = false;
  walkStatement(body?.block, {
    statement: ({ kind }) => !(found ||= kind === 'if' || kind === 'switch'),
    expression: ({ kind }) => !(found ||= kind === 'conditional' || kind === 'switch'),
  });
  return found;
}
