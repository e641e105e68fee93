// The proof of what a routine claims of two runs: flow clauses, labels and equivalent results.
import type { Candidate, Loop, Obligation } from '../commands/commands.ts';
import type { RunClaim } from '../commands/meetings.ts';
import { BOOL } from '../logic/sort.ts';
import { TRUE, variable } from '../logic/term.ts';
import type { Range } from '../source/source-file.ts';
import { emptyNotes, type ProofNotes } from '../translate/context/proof-notes.ts';
import type { TranslationOptions } from '../translate/context/translation.ts';
import type { GuardedRoutine, Translator } from '../translate/routines/routine.ts';
import { removeLoops } from '../vc/loops.ts';
import { passify, type PassiveRoutine } from '../vc/passive.ts';
import { productOf, type GuessFor, type ProductPlan } from '../vc/two-runs/product.ts';
import { meetingsIn, type Run } from '../vc/two-runs/recording.ts';
import type { Stuck } from './difficulties.ts';
import { keepInductive } from './inference.ts';
import { alwaysUnrolls, isClean, loopsOf } from './prove.ts';
import type { CheckResult, Warning } from './result.ts';
import { search, type Findings } from './search.ts';
import { Session } from './session.ts';
import { warningForRuns } from './warnings.ts';

export interface RunComparison {
  readonly warnings: readonly Warning[];
  readonly stuck: readonly Stuck[];
  readonly checks: readonly CheckResult[];
  readonly isBounded: boolean;
}

export const NOT_COMPARED: RunComparison = { warnings: [], stuck: [], checks: [], isBounded: false };

interface Runs {
  readonly session: Session;
  readonly guarded: readonly [GuardedRoutine, GuardedRoutine];
  /** The loops with a `determines` clause, which are never unrolled for want of an invariant. */
  readonly stepped: ReadonlySet<Range>;
  /** The inferred invariants of each run, with the plain loops cut and with those unrolled. */
  readonly inferred: Map<boolean, readonly ReadonlySet<Candidate>[]>;
}

interface Attempt extends Findings {
  readonly passive: PassiveRoutine;
  readonly isBounded: boolean;
}

/** `options` are those under which one run was proved. Its checks are assumed here. */
export async function compareRuns(
  session: Session,
  translate: Translator,
  options: TranslationOptions,
  notes: ProofNotes,
): Promise<RunComparison> {
  const own = { ...emptyNotes(), assumptions: notes.assumptions, classesUsed: notes.classesUsed };
  const first = translate({ ...options, run: {} }, own);
  const second = translate({ ...first.options, run: { types: first.types, decimal: first.strings.decimal } }, own);
  const meetings = meetingsIn(first.command);
  const stepped = new Set(
    meetings.flatMap((each) => (each.kind === 'entry' && each.written.length > 0 ? each.range : [])),
  );
  const runs: Runs = { session, guarded: [first, second], stepped, inferred: new Map() };
  const attempts: Attempt[] = [];
  for (const begin of meetings) {
    const { body } = begin;
    if (begin.kind === 'begin' && meetings.some((each) => each.kind === 'end' && each.body === body))
      attempts.push(...(await proveBody(runs, body, begin.claims)));
  }
  const warnings: Warning[] = [];
  for (const { failures, passive } of attempts)
    for (const each of failures) warnings.push(await warningForRuns(session, runs.guarded, passive, each));
  const stuck = attempts.flatMap((each) => [
    ...each.stuck,
    ...(each.failures.length + each.stuck.length === 0 ? each.skipped : []).map((condition): Stuck => ({
      ...condition,
      difficulty: 'time',
    })),
  ]);
  const claims = meetings.flatMap((each) => (each.kind === 'begin' ? each.claims : []));
  const isAbout = ({ range }: Obligation, { related = [] }: Pick<Obligation, 'related'>): boolean =>
    related[0]?.range === range;
  const checks: CheckResult[] = [
    ...claims
      .map(({ obligation }) => obligation)
      .filter(
        (claim) => ![...warnings, ...stuck.map(({ obligation }) => obligation)].some((each) => isAbout(claim, each)),
      )
      .map(({ kind, range }) => ({ kind, range, status: 'proved' as const })),
    ...warnings.map(({ kind, range }) => ({ kind, range, status: 'failed' as const })),
    ...stuck.map(({ obligation: { kind, range } }) => ({ kind, range, status: 'unknown' as const })),
  ];
  return { warnings, stuck, checks, isBounded: attempts.some(({ isBounded }) => isBounded) };
}

/** A loop's clause must hold for some claim of the routine. Another claim may do without it. */
async function proveBody(runs: Runs, body: number, claims: readonly RunClaim[]): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  const usesLoopClauses = ({ obligation }: RunClaim): boolean => obligation.kind === 'Flow';
  for (const claim of claims)
    attempts.push(await proveClaim(runs, { body, claim: claim.key, usesLoopClauses: usesLoopClauses(claim) }));
  const isServed = claims.some((each, index) => usesLoopClauses(each) && isClean(attempts[index]));
  for (const [index, claim] of isServed && runs.stepped.size > 0 ? claims.entries() : []) {
    if (isClean(attempts[index]) || !usesLoopClauses(claim)) continue;
    const without = await proveClaim(runs, { body, claim: claim.key, usesLoopClauses: false });
    if (isClean(without)) attempts[index] = without;
  }
  return attempts;
}

async function proveClaim(runs: Runs, comparison: Omit<ProductPlan, 'guessFor'>): Promise<Attempt> {
  const { session, guarded, stepped } = runs;
  const { settings } = session;
  const loops = loopsOf(guarded[0]);
  const isPlain = (loop: Loop): boolean => !loop.isAnnotated && !stepped.has(loop.range);
  const attempt = async (fallback: boolean): Promise<Attempt> => {
    const unrolls = (loop: Loop): boolean => alwaysUnrolls(settings, loop) || (fallback && isPlain(loop));
    const inferred = await inferredInvariants(runs, fallback, unrolls);
    const [first, second] = guarded.map(({ command, heap }, run): Run => ({
      command,
      clock: heap.now,
      plan: { unrolls, unrollings: settings.unrollings, candidates: inferred[run], backEdgesEnd: false },
    }));
    const passiveWith = (guessFor: GuessFor): PassiveRoutine => ({
      ...passify(productOf(first, second, { ...comparison, guessFor }), first.clock, second.clock),
      // Whether a run is possible at all is asked in the proof of one.
      ends: TRUE,
    });
    const isBounded = loops.some(unrolls);
    const cut = loops.filter((loop) => !unrolls(loop));
    if (cut.every(({ range }) => stepped.has(range) && comparison.usesLoopClauses)) {
      const passive = passiveWith(() => undefined);
      const findings = await search(session, passive, { limit: 1, isHasty: cut.length > 0 });
      if (cut.length === 0 || isClean(findings)) return { ...findings, passive, isBounded };
    }
    const passive = await withAgreements(session, passiveWith);
    return { ...(await search(session, passive, { limit: 1 })), passive, isBounded };
  };
  const proof = await attempt(false);
  const mayUnroll = settings.plainLoops === 'infer-else-unroll' && loops.some(isPlain);
  return mayUnroll && !isClean(proof) ? attempt(true) : proof;
}

/** The product with the largest set of guessed agreements that are inductive together. */
async function withAgreements(
  session: Session,
  passiveWith: (guessFor: GuessFor) => PassiveRoutine,
): Promise<PassiveRoutine> {
  const all = new Map<string, NonNullable<ReturnType<GuessFor>>>();
  passiveWith((key) => {
    const goal = variable('agrees', BOOL);
    return all.set(key, { goal, fact: goal }).get(key);
  });
  const keeping = (kept: ReadonlySet<Candidate>): PassiveRoutine =>
    passiveWith((key) => (kept.has(all.get(key)!) ? all.get(key) : undefined));
  return keeping(await keepInductive(session, [...all.values()], keeping));
}

async function inferredInvariants(
  runs: Runs,
  fallback: boolean,
  unrolls: (loop: Loop) => boolean,
): Promise<readonly ReadonlySet<Candidate>[]> {
  const { session, guarded, inferred } = runs;
  if (!inferred.has(fallback)) {
    const kept: Set<Candidate>[] = [];
    for (const each of guarded) {
      const guessed = loopsOf(each).flatMap((loop) => (unrolls(loop) ? [] : loop.candidates));
      const plan = { unrolls, unrollings: session.settings.unrollings, backEdgesEnd: false };
      const passiveWith = (candidates: ReadonlySet<Candidate>): PassiveRoutine => {
        const passive = passify(removeLoops(each.command, { ...plan, candidates }), each.heap.now);
        return { ...passive, guesses: passive.guesses.filter(({ candidate }) => candidates.has(candidate)) };
      };
      kept.push(guessed.length > 0 ? await keepInductive(session, guessed, passiveWith) : new Set());
    }
    inferred.set(fallback, kept);
  }
  return inferred.get(fallback)!;
}
