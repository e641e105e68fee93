// The IDE's requests that run the project's code. Only a command of the user's sends one.
import { delimiter, join } from 'node:path';
import { compile, inScratchFolder } from '../runtime/compile.ts';
import { binaryName } from '../runtime/describe/unit.ts';
import { librarySources } from '../runtime/instrument.ts';
import { requireJdk, run } from '../runtime/jdk.ts';
import { isStatic } from '../types/members.ts';
import { parameterTypeNames } from '../types/names.ts';
import type { ClassSymbol } from '../types/symbols.ts';
import { isErrorFinding } from './assemble.ts';
import { checkedSources, classPathOf, findingsOf } from './checked-build.ts';
import { confirm } from './confirm.ts';
import type { Confirmation, MainRun, ParametersOf } from './protocol.ts';
import type { Finding } from './results.ts';
import type { Workspace } from './workspace.ts';

const MOST_CHARACTERS = 200_000;

/** The run that a workspace has under way. */
const running = new WeakMap<Workspace, AbortController>();

export function stopRun(workspace: Workspace): null {
  running.get(workspace)?.abort();
  return null;
}

export async function replayWarning(
  workspace: Workspace,
  { routine, fingerprint }: ParametersOf<'replay'>,
): Promise<Confirmation> {
  const all = workspace
    .checkedRoutines()
    .flatMap(({ outcome }) => outcome.findings.filter(({ severity }) => severity === 'warning'));
  const warning = all.find((each) => each.routine === routine && each.fingerprint === fingerprint);
  if (!warning) throw new Error('The text has changed. Try again once it has been checked.');
  const results = await confirm(await workspace.analysis(), workspace.configuration, { warnings: [warning], all });
  return results.get(warning) as Confirmation;
}

/** Builds today's text with checks, and runs a file's `main` in the project's folder. It stops an earlier run first. */
export async function runMain(workspace: Workspace, { file }: ParametersOf<'runMain'>): Promise<MainRun> {
  stopRun(workspace);
  const controller = new AbortController();
  running.set(workspace, controller);
  const { signal } = controller;
  await workspace.refresh();
  const [analysis, { configuration }] = [await workspace.analysis(), workspace];
  const source = analysis.unitAt(file)?.unit.file;
  const main = analysis.program.inputClasses.find((each) => each.range?.file === source && hasMain(each));
  if (!main) throw new Error(`${file} has no method static void main(String[]).`);
  const jdk = requireJdk(configuration.load, 'Running a program');
  const unbuilt = (findings: readonly Finding[]): MainRun => ({ findings, violations: [], output: '' });
  const { sources, findings } = await checkedSources(analysis, configuration);
  if (sources.length === 0) return unbuilt(findings.filter(isErrorFinding));
  const skipped = findings.filter(({ message }) => message.includes(' is not checked at run time'));
  return inScratchFolder(async (folder) => {
    const classPath = classPathOf(analysis, configuration);
    const all = [...sources, ...librarySources('replay')];
    const errors = await compile({ jdk, sources: all, classPath, folder, signal }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
      return [];
    });
    if (signal.aborted) return { ...unbuilt([]), ending: 'request' };
    if (errors.length > 0) return unbuilt(findingsOf(errors));
    const encodings = ['stdout', 'stderr', 'sun.stdout', 'sun.stderr'].map((name) => `-D${name}.encoding=UTF-8`);
    const paths = [join(folder, 'classes'), ...classPath].join(delimiter);
    const args = ['-ea', ...encodings, '-cp', paths, 'escj.runtime.Launcher', binaryName(main) ?? ''];
    const limits = { stop: signal, characters: MOST_CHARACTERS, keepsInputOpen: true };
    const ran = await run(jdk.java, args, {
      directory: configuration.load.directory,
      environment: jdk.environment,
      ...limits,
    });
    const { violations, rest } = splitViolations(ran.error);
    return { findings: skipped, violations, output: ran.out + rest, ending: ran.stopped ?? ran.status ?? 'request' };
  });
}

function hasMain(symbol: ClassSymbol): boolean {
  return symbol.methodsNamed('main').some((it) => isStatic(it) && parameterTypeNames(it).join() === 'String[]');
}

const REPORT =
  /^(.+):(\d+): Violation: (.*) \((\w+)\)\n((?:Associated declaration is .*\n.*\n)*)(?:Values: (.*)\n)?(?:(?:In |Called from ).*\n)?/gm;

/** Takes the library's reports out of what the program wrote on standard error. */
function splitViolations(text: string): { violations: MainRun['violations']; rest: string } {
  const plain = text.replaceAll('\r\n', '\n');
  const violations = Array.from(plain.matchAll(REPORT), ([, file, line, message, kind, associated, values = '']) => ({
    file,
    line: Number(line),
    message,
    kind,
    values,
    related: Array.from(
      associated.matchAll(/^Associated declaration is "(.*)", line (\d+), col (\d+):$/gm),
      (found) => ({
        file: found[1],
        line: Number(found[2]),
        column: Number(found[3]),
      }),
    ),
  }));
  return { violations, rest: plain.replace(REPORT, '') };
}
