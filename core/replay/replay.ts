// Runs one warning's counterexample, and says what that shows.
import type { Diagnostic } from '../source/diagnostic.ts';
import { isJmlOnly } from '../types/members.ts';
import type { Program } from '../types/program.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import { blameFor } from './blame.ts';
import { JavaWriter } from './java-writer.ts';
import { EXCEPTIONS, UNSEEN, failureOf, isAboutCall, type Suspicion } from './matching.ts';
import type { Replay } from './outcome.ts';
import { reasonNotToRun } from './reach.ts';
import { runTrials, type Machine, type Run, type Threw, type Violation } from './runner.ts';
import { CannotRun, type Trial } from './steps.ts';
import { trialsFor, type Trials } from './trials.ts';

export interface Replayed extends Replay {
  readonly confirmed?: { readonly trial: Trial; readonly failure: Violation | Threw };
}

const LONGEST_INPUT = 300;

export const skipped = (detail: string): Replayed => ({ outcome: 'skipped', detail });

/** The inputs to try, or why there are none. It runs nothing. */
export function prepare(program: Program, routine: RoutineSymbol, warning: Suspicion): Trials | Replayed {
  if (UNSEEN.includes(warning.kind)) return skipped(`A run cannot show a warning of the kind ${warning.kind}.`);
  if (!routine.hasBody || isJmlOnly(routine)) return skipped('The routine has no code to run.');
  if (routine.form === 'constructor' && (routine.owner.form === 'enum' || routine.owner.modifiers.has('abstract')))
    return skipped('The constructor of an enum or an abstract class cannot be called alone.');
  const reason = reasonNotToRun(program, [routine], []);
  if (reason) return skipped(reason);
  try {
    const { own, varied } = trialsFor(program, routine, warning.heap);
    // Building the input runs code too.
    const known = new Map<string, string | undefined>();
    const hazardOf = ({ steps, receiver, args }: Trial): string | undefined => {
      const values = [
        receiver,
        ...args,
        ...steps.flatMap((it) =>
          'value' in it ? [it.value] : 'args' in it ? it.args : 'values' in it ? it.values : [],
        ),
      ];
      const classes = [
        ...steps.flatMap((it) => (it.kind === 'new' ? [it.of] : it.kind === 'set' ? [it.field.owner] : [])),
        ...values.flatMap((it) => (it?.kind === 'constant' ? [it.field.owner] : [])),
      ];
      const constructors = steps.flatMap((it) => (it.kind === 'new' && it.routine) || []);
      const key = [...classes, ...constructors].map((it) => (it.kind === 'class' ? it.qualifiedName : it.name)).join();
      if (!known.has(key)) known.set(key, reasonNotToRun(program, [routine, ...constructors], classes));
      return known.get(key);
    };
    const harmless = own.filter((trial) => !hazardOf(trial));
    return harmless.length > 0
      ? { own: harmless, varied: varied.filter((trial) => !hazardOf(trial)) }
      : skipped(hazardOf(own[0]) ?? '');
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return skipped(error.message);
  }
}

export interface Subject {
  readonly routine: RoutineSymbol;
  readonly warning: Suspicion;
  readonly trials: Trials;
  /** The routine's other warnings. */
  readonly others: readonly Suspicion[];
  /** What the run-time checker cannot execute. */
  readonly cautions: readonly Diagnostic[];
}

export async function replay(machine: Machine, subject: Subject): Promise<Replayed> {
  const { routine, warning, others } = subject;
  // The JVM names only the line of an exception, so on a line with two such checks only the counterexample itself tells.
  const isAmbiguous = others.some(
    ({ kind, file, line }) =>
      EXCEPTIONS[kind] && kind !== 'Assert' && kind === warning.kind && file === warning.file && line === warning.line,
  );
  const { own } = subject.trials;
  const trials = [...own, ...(isAmbiguous ? [] : subject.trials.varied)];
  const runs = await runTrials(machine, trials);
  const failing = runs.flatMap((run, index) => (failureOf(warning, routine, run) ? [index] : []));
  for (const index of failing.slice(0, 2)) {
    // An earlier trial may have left static state behind, which a test would not have.
    const [alone] = index === 0 ? runs : await runTrials(machine, [trials[index]]);
    const failure = failureOf(warning, routine, alone);
    if (failure) return confirmed(trials[index], failure, index >= own.length);
  }
  return unconfirmed(subject, runs.slice(0, own.length), runs.slice(own.length));
}

function confirmed(trial: Trial, failure: Violation | Threw, isVaried: boolean): Replayed {
  const what =
    failure.event === 'threw'
      ? `It threw ${exceptionName(failure)}.`
      : `${failure.message}${failure.values && `, with ${failure.values}`}.`;
  const writer = new JavaWriter(trial.routine.owner.packageName);
  const input = [...writer.statements(trial.steps), `${writer.call(trial)};`].join(' ');
  const shown = input.length > LONGEST_INPUT ? `...${input.slice(-LONGEST_INPUT)}` : input;
  const detail = isVaried ? `${what} The counterexample did not show it, but an input near it did: ${shown}` : what;
  return { outcome: 'fails', detail, confirmed: { trial, failure } };
}

const exceptionName = ({ classes }: Threw): string => classes[0].replace(/^.*[.$]/, '');

function unconfirmed({ routine, warning, cautions }: Subject, own: readonly Run[], varied: readonly Run[]): Replayed {
  const unchecked = cautions.find(({ range }) =>
    [warning, ...warning.related].some(
      ({ file, line }) => range?.file.path === file && range.file.position(range.start).line === line,
    ),
  );
  if (unchecked) return skipped(`${unchecked.message}.`);
  const hasEnded = ({ ending }: Run): boolean => ending.event === 'returned' || ending.event === 'threw';
  const run = own.find(hasEnded);
  if (!run) {
    const { ending } = own.find((each) => each.ending.event === 'stopped') ?? own[0];
    return skipped(
      ending.event === 'stopped' ? `The run ${ending.reason}.` : ending.event === 'refused' ? ending.reason : '',
    );
  }
  if (isAboutCall(warning))
    return skipped("No callee checked this invariant, since a run checks only those of a call's receiver.");
  if (warning.kind === 'Termination' && warning.related.length === 0)
    return skipped('A run cannot show that a recursion never ends.');
  const { ending, violations } = run;
  const [other] = violations;
  const how =
    ending.event === 'threw'
      ? `threw ${exceptionName(ending)}`
      : `returned${ending.event === 'returned' && ending.value ? ` ${ending.value}` : ''}`;
  const aside = other ? ` Another check failed, at ${other.place.file}:${other.place.line} (${other.kind}).` : '';
  const count = varied.filter(hasEnded).length;
  const near = count > 0 ? `, and neither did ${count === 1 ? 'one input' : `${count} inputs`} near it` : '';
  return {
    outcome: 'passes',
    detail: `The run ${how} and did not fail this check${near}.${aside} ${blameFor(warning, routine)}`,
  };
}
