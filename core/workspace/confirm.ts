// Running the counterexamples of warnings. This runs the user's code, so only an explicit request leads here.
import { availableParallelism } from 'node:os';
import { testFor } from '../replay/junit.ts';
import type { Suspicion } from '../replay/matching.ts';
import { prepare, replay, skipped, type Replayed } from '../replay/replay.ts';
import { preparePair, replayPair } from '../replay/two-runs.ts';
import { compile, inScratchFolder } from '../runtime/compile.ts';
import { instrument, librarySources } from '../runtime/instrument.ts';
import { requireJdk } from '../runtime/jdk.ts';
import { isError, type Diagnostic } from '../source/diagnostic.ts';
import type { RoutineSymbol } from '../types/symbols.ts';
import type { Analysis } from './analysis.ts';
import { classPathOf, findingsOf } from './checked-build.ts';
import type { Configuration } from './configuration.ts';
import type { Confirmation, Finding } from './results.ts';

/** What running each of `warnings` shows. `all` are the warnings that stand. Without a JDK it throws an `InputError`. */
export async function confirm(
  analysis: Analysis,
  configuration: Configuration,
  { warnings, all }: { readonly warnings: readonly Finding[]; readonly all: readonly Finding[] },
  signal?: AbortSignal,
): Promise<Map<Finding, Confirmation>> {
  const { program } = analysis;
  const jdk = requireJdk(configuration.load, 'Running a counterexample');
  const routines = new Map(analysis.loader.inputs.flatMap((_, index) => [...analysis.input(index).symbols]));
  const results = new Map<Finding, Replayed>();
  const due = warnings.flatMap((finding) => {
    const [routine, warning] = [routines.get(finding.routine ?? ''), suspicionOf(finding)];
    const trials =
      routine && warning
        ? (warning.runs ? preparePair : prepare)(program, routine, warning)
        : skipped('The warning has no counterexample.');
    if ('outcome' in trials) results.set(finding, trials);
    const others = all
      .filter((it) => it !== finding && it.routine === finding.routine)
      .flatMap((it) => suspicionOf(it) ?? []);
    return routine && warning && !('outcome' in trials) ? [{ finding, routine, warning, trials, others }] : [];
  });

  if (due.length > 0) {
    await inScratchFolder(async (folder) => {
      const { sources, diagnostics } = instrument(program);
      const classPath = classPathOf(analysis, configuration);
      const library = [...librarySources(), ...librarySources('replay')];
      const errors = diagnostics.some(isError)
        ? diagnostics
        : await compile({ jdk, sources: [...sources, ...library], classPath, folder, signal });
      await inTurn(due, configuration.options.jobs, async ({ finding, trials, ...rest }) => {
        const machine = { jdk, folder, classPath, signal };
        if (errors.length > 0) results.set(finding, unbuilt(errors[0]));
        else if ('halves' in trials) results.set(finding, await replayPair(machine, trials));
        else results.set(finding, await replay(machine, { ...rest, trials, cautions: diagnostics }));
      });
    });
  }
  return new Map(
    [...results].map(([finding, { confirmed, ...result }]) => {
      const warning = suspicionOf(finding);
      const test =
        confirmed && warning && testFor(warning, confirmed.trial, confirmed.failure, numberOf(finding, all, routines));
      return [finding, { replay: result, test }];
    }),
  );
}

function unbuilt(error: Diagnostic): Replayed {
  const [{ file, line, message }] = findingsOf([error]);
  return skipped(`The program cannot be built. ${file === undefined ? '' : `${file}:${line}: `}${message}`);
}

function suspicionOf(finding: Finding): Suspicion | undefined {
  const { kind, file, line, endLine, column, heap } = finding;
  const isWarning = finding.severity === 'warning' && kind !== undefined && kind !== 'Internal' && kind !== 'Semicolon';
  if (!isWarning || file === undefined || !line || !endLine || !column || !heap) return undefined;
  return { ...finding, kind, file, line, endLine, column, heap };
}

/** Its place among the warnings whose tests would have the same name. */
function numberOf(finding: Finding, all: readonly Finding[], routines: ReadonlyMap<string, RoutineSymbol>): number {
  const stemOf = ({ routine: id, kind }: Finding): string => {
    const routine = routines.get(id ?? '');
    return `${routine?.owner.qualifiedName}${routine?.name}${kind}`.replaceAll('.', '').toLowerCase();
  };
  return 1 + all.filter((other) => stemOf(other) === stemOf(finding)).indexOf(finding);
}

async function inTurn<Item>(
  items: readonly Item[],
  jobs: number | undefined,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const waiting = [...items];
  const lane = async (): Promise<void> => {
    for (let item = waiting.shift(); item; item = waiting.shift()) await work(item);
  };
  // The scratch folder must outlive every JVM.
  const ended = await Promise.allSettled(Array.from({ length: jobs ?? availableParallelism() }, lane));
  for (const each of ended) if (each.status === 'rejected') throw each.reason;
}
