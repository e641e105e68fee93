// Puts one batch of programs to the JVM and to the checker, and lists where they disagree.
import type { Finding, Report } from '../../core/workspace/results.ts';
import { claimsOf, isDetermined } from './claims.ts';
import { SUPPORT, compile, type Outcome, type Run } from './jvm.ts';
import type { Program } from './programs.ts';

export interface Trial {
  readonly program: Program;
  readonly outcome: Outcome;
  readonly text: string;
}

export interface Disagreement {
  /** `unsound`: a failure was missed. `imprecise`: a true claim drew a warning. `spurious`: a counterexample passes. */
  readonly kind: 'unsound' | 'imprecise' | 'spurious' | 'broken';
  readonly seed: number;
  readonly detail: string;
  readonly text: string;
}

/** The warning that stands for each exception. */
const KINDS: Record<string, string[]> = {
  ArithmeticException: ['ZeroDiv'],
  ArrayIndexOutOfBoundsException: ['IndexNegative', 'IndexTooBig'],
  ArrayStoreException: ['ArrayStore'],
  ClassCastException: ['Cast'],
  NegativeArraySizeException: ['NegSize'],
  NullPointerException: ['Null'],
  Refusal: ['Exception'],
};
const RUN_TIME_KINDS = Object.values(KINDS).flat();

/** The warnings of which one must stand for what the JVM did. */
function kindsFor({ thrown }: Outcome, { isExact, body, callees }: Program): string[] {
  if (thrown === undefined) return ['Assert'];
  if (thrown === 'BrokenInvariant') return ['Invariant'];
  // The exception may have replaced an earlier one.
  const own = [body, ...callees].some((text) => text.includes('finally')) ? RUN_TIME_KINDS : (KINDS[thrown] ?? []);
  // A library method refuses by its precondition, or by an exception that nothing lists.
  return isExact ? own : [...own, 'Pre', 'Exception'];
}

/** The checker stops looking after this many warnings in a routine. */
const WARNING_LIMIT = 10;

export function trialsOf(folder: string, programs: readonly Program[]): { trials: Trial[]; run: Run } {
  const run = compile(folder, programs);
  const outcomes = run(programs.map((program) => ({ program, values: program.scalars.map(({ value }) => value) })));
  const trials = programs.map((program, at) => ({
    program,
    outcome: outcomes[at],
    text: claimsOf(program, outcomes[at]),
  }));
  return { trials, run };
}

export function sourceOf(trials: readonly { text: string }[]): string {
  return [SUPPORT, ...trials.map(({ text }) => text)].join('\n');
}

/** The inputs of a counterexample. One that it leaves out does not matter, and keeps its first value. */
function inputsOf({ scalars }: Program, { counterexample }: Finding): string[] {
  return scalars.map(({ name, type, value }) => {
    const shown = counterexample.find((each) => each.name === name)?.value ?? value;
    if (type !== 'char' || !shown.startsWith("'")) return /^(-?\d+|true|false)/.exec(shown)?.[0] ?? shown;
    const quoted = shown.slice(1, shown.lastIndexOf("'"));
    return String((quoted.length === 1 ? quoted : quoted === "\\'" ? "'" : JSON.parse(`"${quoted}"`)).charCodeAt(0));
  });
}

export function compare(trials: readonly Trial[], report: Report, run: Run) {
  const disagreements: Disagreement[] = [];
  const tally = { programs: trials.length, refuted: 0, proved: 0, replayed: 0, undecided: 0 };
  const replays: { trial: Trial; warning: Finding }[] = [];
  const disagree = ({ program, text }: Trial, kind: Disagreement['kind'], detail: string) =>
    disagreements.push({ kind, seed: program.seed, detail, text });
  const findingsOf = (id: string) => report.diagnostics.filter(({ routine }) => routine === id);
  const said = (id: string) => findingsOf(id).map(({ kind, message, stack }) => `${kind}: ${stack ?? message}`);

  for (const trial of trials) {
    const { program, outcome } = trial;
    const routines = report.routines.filter(({ type }) => type === `P${program.seed}`);
    const [fails, holds] = ['fails', 'holds'].map((name) => routines.find((each) => each.name === name));
    const broken = routines.find(({ verdict }) => ['error', 'unsupported', 'no-body'].includes(verdict));
    if (broken || !fails) {
      disagree(trial, 'broken', broken ? `${broken.verdict} ${said(broken.id)}` : 'no verdict');
      continue;
    }
    const findings = findingsOf(fails.id);
    const warnings = findings.filter(({ severity }) => severity === 'warning');
    const wanted = kindsFor(outcome, program);
    // A caller may rely on a contract that its callee breaks, provided that the callee is not verified.
    const isExcused = routines.some(({ id, verdict }) => fails.callees.includes(id) && verdict !== 'verified');
    const isComplete = warnings.length === findings.length && warnings.length < WARNING_LIMIT;
    // Any other check may really fail on the JVM's path, which then ends early for the checker.
    const isFollowed =
      program.isExact ||
      (!program.hasLoops &&
        outcome.thrown !== 'BrokenInvariant' &&
        warnings.every(({ kind }) => RUN_TIME_KINDS.includes(kind!)));
    const isMissed = isComplete && isFollowed && !warnings.some(({ kind }) => wanted.includes(kind!));
    if (!isExcused && (['verified', 'vacuous'].includes(fails.verdict) || isMissed))
      disagree(trial, 'unsound', `${fails.verdict} without ${wanted}: ${said(fails.id)}`);
    if (fails.verdict === 'warnings') tally.refuted++;
    if (fails.verdict === 'unknown' || holds?.verdict === 'unknown') tally.undecided++;
    if (holds?.verdict === 'verified') tally.proved++;
    else if (holds && holds.verdict !== 'unknown') disagree(trial, 'imprecise', `${holds.verdict} ${said(holds.id)}`);
    if (isDetermined(program) && warnings.some(({ kind }) => !wanted.includes(kind!)))
      disagree(trial, 'imprecise', `only ${wanted} can fail: ${said(fails.id)}`);
    if (program.isExact && program.inputs === 'free')
      replays.push(...warnings.filter(({ candidate }) => !candidate).map((warning) => ({ trial, warning })));
  }

  const calls = replays.map(({ trial: { program }, warning }) => ({ program, values: inputsOf(program, warning) }));
  run(calls).forEach((outcome, at) => {
    const { trial, warning } = replays[at];
    const failsSo =
      outcome.thrown === undefined
        ? warning.kind === 'Assert' && isSameState(outcome, trial.outcome)
        : kindsFor(outcome, trial.program).includes(warning.kind!);
    if (failsSo) tally.replayed++;
    else disagree(trial, 'spurious', `${warning.kind} at ${calls[at].values} gives ${JSON.stringify(outcome)}`);
  });
  return { disagreements, tally };
}

const isSameState = (one: Outcome, other: Outcome) => JSON.stringify(one) === JSON.stringify(other);
