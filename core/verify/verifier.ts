import { measuresOf, mustTerminate, recursionOf, type Definable } from '../analysis/recursion.ts';
import { bodyUsage } from '../analysis/usage.ts';
import { contractOf, hasCheckedBody } from '../contracts/contract.ts';
import { displayName } from '../contracts/describe.ts';
import type { Inferred } from '../contracts/inferred.ts';
import { mappedBy, mappingSubject } from '../contracts/mappings.ts';
import { framesDefining } from '../contracts/read-frames.ts';
import type { Solver } from '../prover/solver.ts';
import { caution, isError, type Diagnostic } from '../source/diagnostic.ts';
import { emptyNotes, type ProofNotes } from '../translate/context/proof-notes.ts';
import { mappingsCarried } from '../translate/routines/class-clauses.ts';
import { routineTranslator, type GuardedRoutine } from '../translate/routines/routine.ts';
import type { Program } from '../types/program.ts';
import { Reads, recordReads, unrecorded } from '../types/reads.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { Budget } from './budget.ts';
import { causeOf } from './causes.ts';
import { inferFor, mayGainByInference, type Inference } from './class-inference.ts';
import { contradictingClauses } from './contradictions.ts';
import { explainStuck } from './difficulties.ts';
import type { Prover } from './guess-checking.ts';
import { clausesFor } from './inferred-clauses.ts';
import type { OutsideProver } from './outside-proofs.ts';
import { isClean, prove, type Proof } from './prove.ts';
import { emptiedLoops, unreachableCode } from './reachability.ts';
import { refusal } from './refusal.ts';
import { suggest } from './remedies.ts';
import type { CheckResult, RoutineResult, Verdict, Warning } from './result.ts';
import { warningKey } from './search.ts';
import { Session } from './session.ts';
import { TrustChecker, absorb, type SettledFields, type Trust } from './trust.ts';
import { NOT_COMPARED, compareRuns } from './two-runs.ts';
import { warningFor } from './warnings.ts';

/** What all the warnings of a routine may spend on being easier to read and to mend. */
const EFFORTS = { smallValues: 2, suggestions: 1.5 };

export interface Verifier {
  /** Rejects on cancellation and on an internal failure. */
  verify(routine: RoutineSymbol, signal?: AbortSignal, prover?: OutsideProver): Promise<RoutineResult>;
}

export function createVerifier(program: Program, solver: Solver): Verifier {
  const settled: SettledFields = new Map();
  return {
    async verify(routine, signal, prover) {
      const reads = new Reads();
      reads.own.add({ kind: 'declarations', of: routine.owner });
      const session = new Session(solver, program.settings, signal);
      const job = {
        program,
        solver,
        trust: new TrustChecker(program, solver, settled),
        routine,
        signal,
        prover,
        session,
        notes: emptyNotes(),
      };
      return { ...(await recordReads(reads, () => verify(job))), reads };
    },
  };
}

/** The proof alone, without counterexamples. It throws where the routine cannot be translated. */
export function attemptProof({ program, solver, signal }: Prover, routine: RoutineSymbol): Promise<Attempted> {
  // A check that is left open must not pass for one that a proposal has mended.
  const settings = { ...program.settings, allChecks: true };
  const [session, trust] = [new Session(solver, settings, signal), new TrustChecker(program, solver)];
  return proveWithInference({ program, solver, trust, routine, signal, session, notes: emptyNotes() }, undefined);
}

interface Job {
  readonly program: Program;
  readonly solver: Solver;
  readonly trust: TrustChecker;
  readonly routine: RoutineSymbol;
  readonly session: Session;
  readonly notes: ProofNotes;
  readonly signal?: AbortSignal;
  readonly prover?: OutsideProver;
  /** Whether the result is of use only if it is a whole proof. */
  readonly isTrial?: boolean;
}

type Findings = Pick<RoutineResult, 'verdict' | 'diagnostics'> & Partial<RoutineResult>;

async function verify(job: Job): Promise<Omit<RoutineResult, 'reads'>> {
  const { routine, notes } = job;
  const own = [...routine.specification.diagnostics, ...(routine.body?.diagnostics ?? [])];
  const found = own.some(isError)
    ? { verdict: 'error' as const, diagnostics: [] }
    : await judge(job).catch((failure: unknown) => refusal(routine, failure));
  const isProof = !['error', 'unsupported'].includes(found.verdict);
  if (
    found.verdict === 'verified' &&
    !contractOf(routine).isSpecified &&
    !routine.implicit &&
    routine.form !== 'staticInitializer'
  ) {
    notes.assumptions.add('It has no contract, so only run-time errors, assertions and invariants were checked');
  }
  return {
    warnings: [],
    checks: [],
    inferred: [],
    ...found,
    diagnostics: distinct([...own, ...notes.cautions, ...found.diagnostics]),
    assumptions: isProof ? [...notes.assumptions] : [],
    callees: [...new Set([...notes.callees, ...notes.overrides])],

    classesUsed: [...notes.classesUsed],
  };
}

function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [
    ...new Map(
      diagnostics.map((each) => [`${each.range?.file.path} ${each.range?.start} ${each.message}`, each]),
    ).values(),
  ];
}

async function judge(job: Job): Promise<Findings> {
  const { program, routine, session, notes } = job;
  const cycle = recursionOf(program).specificationCycle(routine);
  const recursive =
    cycle.length > 0 && contractOf(routine).isPure ? await job.trust.of(routine, job.signal) : undefined;
  const { guarded, proof, inference } = await proveWithInference(job, recursive);
  const axiom = recursive ?? (needsConsistencyCheck(job, proof) ? await job.trust.of(routine, job.signal) : undefined);
  for (const each of axiom?.notes ?? []) absorb(notes, each);
  const found: Warning[] = [];
  const budgetOf = (efforts: number): Budget | undefined =>
    program.settings.allChecks ? undefined : new Budget(efforts);
  const [forSmallValues, forSuggestions] = [budgetOf(EFFORTS.smallValues), budgetOf(EFFORTS.suggestions)];
  for (const failure of proof.failures) {
    const warning = await warningFor(session, guarded, proof.passive, failure, forSmallValues);
    found.push(await suggest(job, guarded, failure, warning, forSuggestions));
  }
  const mappings = await judgeMappings(job);
  const twice = new Session(job.solver, program.settings, job.signal);
  twice.unbounded = session.unbounded;
  const runs = notes.comparesRuns
    ? await compareRuns(twice, routineTranslator(program, routine), guarded.options, notes)
    : NOT_COMPARED;
  const proved = { ...proof, stuck: [...proof.stuck, ...runs.stuck], isBounded: proof.isBounded || runs.isBounded };
  const unique = new Map(
    [...(axiom?.warnings ?? []), ...mappings.warnings, ...found, ...runs.warnings].map((each) => [
      warningKey(each),
      each,
    ]),
  );
  const warnings = [...unique.values()]
    .sort((a, b) => a.range.start - b.range.start)
    .slice(0, program.settings.warningLimit)
    .map((each) => ({ ...each, cause: causeOf(routine, each, program.settings) }));
  const diagnostics = [
    ...(proof.outside?.cautions ?? []),
    ...proved.stuck.slice(0, 3).map((each) => explainStuck(routine, each)),
    ...(proof.isCutShort ? [leftOpen(routine, proof)] : []),
    ...[...guarded.options.distrusted, ...mappings.undecided].map((each) => withheld(routine, each)),
    ...(program.settings.reportUnreachable && !proof.isVacuous ? await unreachableCode(session, proof.passive) : []),
  ];
  const verdict =
    mappings.undecided.length > 0 && warnings.length === 0 ? 'unknown' : verdictOf(routine, proved, warnings);
  if (verdict === 'vacuous')
    diagnostics.push(
      caution(
        routine.range,
        'No execution gets through this routine: its precondition, its invariants or an assumption cannot hold',
        await contradictingClauses(program, session, routine, guarded, notes.classesUsed),
      ),
    );
  const emptied =
    verdict === 'verified' || verdict === 'bounded' ? await emptiedLoops(session, routine, proof.passive) : [];
  return {
    verdict: emptied.length > 0 ? 'vacuous' : verdict,
    warnings,
    diagnostics: [...diagnostics, ...emptied],
    checks: [...checksOf(proof, guarded), ...runs.checks],
    inferred: proof.inferred,
    inference: inference && { ...inference, clauses: clausesFor(inference.facts) },
  };
}

async function judgeMappings({
  program,
  routine,
  trust,
  notes,
  signal,
}: Job): Promise<{ warnings: Warning[]; undecided: Definable[] }> {
  const found: { warnings: Warning[]; undecided: Definable[] } = { warnings: [], undecided: [] };
  for (const subject of mappingsCarried(program, routine)) {
    const ofClass = await trust.of(mappingSubject(routine.owner), signal);
    const own = ofClass.isTrusted || mappedBy(subject) === routine.owner ? await trust.of(subject, signal) : undefined;
    for (const each of [...ofClass.notes, ...(own?.notes ?? [])]) absorb(notes, each);
    for (const each of own?.assumptions ?? []) if (each.includes('Mapping check')) notes.assumptions.add(each);
    if (!own)
      notes.assumptions.add('The mapped_to clause is not checked, because the mapping of the class has not passed');
    else if (own.warnings.length > 0) found.warnings.push(...own.warnings);
    else if (!own.isTrusted) found.undecided.push(subject);
  }
  return found;
}

function leftOpen({ range, owner }: RoutineSymbol, { skipped }: Proof): Diagnostic {
  const count = new Set(skipped.map(({ obligation }) => warningKey(obligation))).size;
  return caution(
    range ?? owner.range,
    `${count} other ${count === 1 ? 'check was' : 'checks were'} left open, since this routine has a warning. --all-checks tries every one`,
  );
}

function withheld(routine: RoutineSymbol, axiom: Definable): Diagnostic {
  if (mappedBy(axiom))
    return caution(
      axiom.range,
      `The mapping of ${axiom.name} is not used, because it is not shown to say just what the contracts do`,
    );
  const what = axiom.kind === 'routine' ? `contract of ${displayName(axiom)}` : `representation of ${axiom.name}`;
  return caution(
    axiom.range ?? routine.range,
    `The ${what} is not used in specifications, because it is not shown to be consistent and well-founded`,
  );
}

function verdictOf(routine: RoutineSymbol, proof: Proof, warnings: readonly Warning[]): Verdict {
  if (warnings.length > 0) return 'warnings';
  if (proof.stuck.length + proof.skipped.length > 0) return 'unknown';
  if (proof.isVacuous) return 'vacuous';
  return !hasCheckedBody(routine) ? 'no-body' : proof.isBounded ? 'bounded' : 'verified';
}

/** A body that is proved, and always ends, already shows that its contract can be met. */
function needsConsistencyCheck({ program, routine }: Job, proof: Proof): boolean {
  if (!program.settings.checkConsistency || routine.form !== 'method' || !contractOf(routine).isPure) return false;
  return (
    !hasCheckedBody(routine) ||
    !isClean(proof) ||
    recursionOf(program).bodyCycle(routine).length > 0 ||
    bodyUsage(routine).mayLoopForever
  );
}

interface Attempted {
  readonly guarded: GuardedRoutine;
  readonly proof: Proof;
  readonly inference?: Inference;
}

/** A routine that is quickly proved by itself is spared the work, and then rests on no other routine's body. */
async function proveWithInference(job: Job, recursive: Trust | undefined): Promise<Attempted> {
  const { program, routine, solver, signal, notes } = job;
  if (recursive || !unrecorded(() => mayGainByInference(program, routine))) {
    const plain = await proveWithSomeMeasure(job, recursive);
    // An edit of another body may give it something to gain, so that must count as read.
    if (!isClean(plain.proof) || plain.proof.isBounded) mayGainByInference(program, routine);
    return plain;
  }
  const { settings } = program;
  const hasty = {
    ...settings,
    timeoutSeconds: settings.timeoutSeconds / 4,
    plainLoops: 'infer-else-cut',
    warningLimit: 1,
  } as const;
  const alone = await proveWithSomeMeasure(
    { ...job, session: new Session(solver, hasty, signal), isTrial: true },
    undefined,
  );
  job.session.unbounded = notes.unbounded;
  if (isClean(alone.proof)) return alone;
  const inference = await inferFor(job, routine);
  if (inference.facts.length > 0) {
    const helped = await proveWithSomeMeasure({ ...job, prover: undefined }, undefined, {
      assumed: inference.facts,
      asked: [],
    });
    // Where no caller gets as far as the call, anything could be inferred.
    // Lemmas of an outside prover are about the routine by itself, so they are given up only for a whole proof.
    if (!helped.proof.isVacuous && (!job.prover || isClean(helped.proof))) {
      for (const each of inference.assumptions) notes.assumptions.add(each);
      return { ...helped, inference };
    }
  }
  return { ...(await proveWithSomeMeasure(job, undefined)), inference: { ...inference, facts: [], provers: [] } };
}

/** Without a written measure, each guess is tried until the recursion ends with one. */
async function proveWithSomeMeasure(
  { program, routine, trust, session, notes, signal, prover, isTrial }: Job,
  recursive: Trust | undefined,
  inferred?: Inferred,
): Promise<Attempted> {
  const cycle = recursionOf(program).specificationCycle(routine);
  const guesses = !recursive && mustTerminate(program, routine) ? Math.max(1, measuresOf(routine).length) : 1;
  // A routine may use its own contract, at smaller measures, before that is trusted.
  // No measure guards the unfolding of a definition that has a read frame, so that must be trusted first.
  const isFramed = (axiom: Definable): boolean => axiom.kind === 'field' && framesDefining(program, axiom).length > 0;
  const standing = (axiom: Definable): 'own' | 'ask' =>
    axiom === routine || (cycle.includes(axiom) && !isFramed(axiom)) ? 'own' : 'ask';
  let first: { guarded: GuardedRoutine; proof: Proof } | undefined;
  for (let guess = 0; guess < guesses; guess++) {
    const guarded = await trust.translate(
      (options, into) => routineTranslator(program, routine)({ ...options, inferred }, into),
      notes,
      recursive?.measure ?? guess,
      signal,
      standing,
    );
    session.unbounded = notes.unbounded;
    const result = { guarded, proof: await prove(session, guarded, session.settings.warningLimit, prover, isTrial) };
    if (
      ![...result.proof.failures.map((each) => each.condition), ...result.proof.stuck].some(
        (each) => each.obligation.kind === 'Termination',
      )
    )
      return result;
    first ??= result;
  }
  return first!;
}

function checksOf({ passive, failures, stuck, skipped, outside }: Proof, { sites }: GuardedRoutine): CheckResult[] {
  const results = new Map<string, CheckResult>();
  for (const obligation of [...passive.settled, ...passive.conditions.map((each) => each.obligation)])
    results.set(warningKey(obligation), { kind: obligation.kind, range: obligation.range, status: 'proved' });
  for (const [{ obligation }, lemma] of outside?.lemmas ?? []) {
    const check = results.get(warningKey(obligation))!;
    results.set(warningKey(obligation), { ...check, lemmas: [...(check.lemmas ?? []), lemma] });
  }
  for (const { obligation } of [...stuck, ...skipped])
    results.set(warningKey(obligation), { kind: obligation.kind, range: obligation.range, status: 'unknown' });
  for (const {
    condition: { obligation },
    site,
  } of failures)
    results.set(warningKey(obligation), {
      kind: obligation.kind,
      range: site === undefined ? obligation.range : (sites[site]?.range ?? obligation.range),
      status: 'failed',
    });
  return [...results.values()];
}
