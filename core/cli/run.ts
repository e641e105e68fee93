import { delimiter } from 'node:path';
import { helpText } from '../options/help.ts';
import { UsageError } from '../options/options.ts';
import { ENVIRONMENT_OPTIONS } from '../options/parse.ts';
import type { SolverPool } from '../prover/pool.ts';
import { jsonText, printableLines } from '../report/escape.ts';
import { EXIT } from '../report/status.ts';
import { VERSION } from '../report/version.ts';
import { isErrorFinding, reportOfFindings } from '../workspace/assemble.ts';
import { type Configuration, type Invocation, readArguments } from '../workspace/configuration.ts';
import { internalFinding } from '../workspace/positions.ts';
import type { WorkspaceEvent } from '../workspace/protocol.ts';
import { Workspace } from '../workspace/workspace.ts';
import { checkCommand, emitCommand, refinementsCommand } from './check-command.ts';
import { EarlyWarnings, printsEarly } from './early-warnings.ts';
import { ERASE_LINE, type Terminal, progressLine } from './terminal.ts';

export interface CommandContext {
  readonly terminal: Terminal;
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  readonly pool?: SolverPool;
  /** Called where a report will be printed even after Ctrl-C, so that the process waits for it. */
  readonly promiseReport?: () => void;
}

/** Runs `escj`, and gives its exit status. It never rejects. */
export async function runCommand(invocation: Invocation, context: CommandContext): Promise<number> {
  const { terminal } = context;
  let wantsJson = false;
  try {
    const merging = invocation.words[0] === 'merge';
    const rest = { ...invocation, words: invocation.words.slice(Number(merging)) };
    const { flags, format, baseline, port } = readArguments(rest);
    wantsJson = format === 'json';
    if (flags.has('help') || flags.has('version')) {
      terminal.out(flags.has('help') ? helpText() : `escj ${VERSION}\n`);
      return EXIT.clean;
    }
    if (flags.has('gui')) throw new UsageError('-gui must be the first argument.');
    if (flags.has('lsp')) throw new UsageError('--lsp must stand on the command line itself.');
    if (port !== undefined || (['window', 'browser', 'noOpen', 'noTerminal'] as const).some((flag) => flags.has(flag)))
      throw new UsageError('The options of the IDE need -gui as the first argument.');
    if (flags.has('installLauncher') || flags.has('removeLauncher')) {
      const { launcherCommand } = await import('./launcher-command.ts');
      return launcherCommand(flags.has('removeLauncher') ? 'remove' : 'install', invocation.environment, terminal);
    }
    if (flags.has('updateBaseline') && baseline === undefined)
      throw new UsageError('--update-baseline needs --baseline FILE.');
    if (merging) return await (await import('./merge-command.ts')).mergeCommand(rest, terminal);

    const showsProgress = terminal.errorIsTerminal && !flags.has('quiet') && invocation.environment.TERM !== 'dumb';
    const [showProgress, early] = [showsProgress ? progressLine(terminal) : undefined, new EarlyWarnings()];
    const onEvent = (event: WorkspaceEvent): void => {
      const { configuration } = workspace;
      const text = printsEarly(configuration, terminal) ? early.follow(event, configuration, terminal) : '';
      if (text && showsProgress) terminal.error(ERASE_LINE);
      if (text) terminal.out(text);
      showProgress?.(event);
    };
    const workspace: Workspace = await Workspace.open(rest, {
      onEvent,
      longLived: flags.has('watch'),
      pool: context.pool,
    });
    context.signal.addEventListener('abort', () => workspace.cancel());
    try {
      return await dispatch(workspace, context, early);
    } finally {
      await workspace.close();
    }
  } catch (error) {
    if (error instanceof UsageError) {
      terminal.error(`escj: ${printableLines(error.message)}\nescj --help lists the options.\n`);
      return EXIT.usage;
    }
    return reportFailure(error, terminal, wantsJson);
  }
}

function reportFailure(error: unknown, terminal: Terminal, asJson: boolean): number {
  const finding = internalFinding(error);
  if (asJson) terminal.out(jsonText(reportOfFindings([finding])));
  terminal.error(
    `escj: ${printableLines(finding.message)}\n${asJson ? '' : 'With --format json, the report says where.\n'}`,
  );
  return EXIT.internal;
}

async function dispatch(
  workspace: Workspace,
  { terminal, signal, promiseReport }: CommandContext,
  early: EarlyWarnings,
): Promise<number> {
  const { options, load, findings } = workspace.configuration;
  const { flags } = options;
  if (flags.has('verbose')) terminal.error(printableLines(describe(workspace.configuration)));
  if (flags.has('clearCache')) {
    const cautions = await workspace.clearCache();
    if (options.inputs.length === 0) {
      if (cautions.length > 0) terminal.error(printableLines(`escj: ${cautions.join('\n')}\n`));
      else if (!flags.has('quiet')) terminal.error('The proof cache is empty.\n');
      return cautions.length > 0 ? EXIT.input : EXIT.clean;
    }
  }
  if (options.refinements !== undefined) return refinementsCommand(workspace, options.refinements, terminal);
  if (load.inputs.length === 0 && !findings.some(isErrorFinding)) {
    throw new UsageError('Name a file, folder, package or class to check, as in "escj ." or "escj Account.java".');
  }
  if (options.coqFolder !== undefined || options.coqProgramFolder !== undefined)
    return (await import('./coq-command.ts')).coqCommand(workspace, terminal, signal);
  if (flags.has('rac') || options.classFolder !== undefined || options.sourceFolder !== undefined)
    return (await import('./rac-command.ts')).racCommand(workspace, terminal, signal);
  if (flags.has('annotate')) return (await import('./annotate-command.ts')).annotateCommand(workspace, terminal);
  if (options.emit) return emitCommand(workspace, terminal);
  if (flags.has('watch')) return (await import('./watch-command.ts')).watchCommand(workspace, terminal, signal);
  if (options.depth === 'prove') promiseReport?.();
  return checkCommand(workspace, terminal, signal, early.printed);
}

/** What `-v` says before it starts. */
function describe({ load, options, settings, projectFile }: Configuration): string {
  const variables = ['CLASSPATH', 'JAVA_HOME', ...Object.keys(ENVIRONMENT_OPTIONS)];
  const facts = [
    ...variables.map((name) => [name, load.environment[name]]),
    ['Project file', projectFile],
    ['Inputs', load.inputs.map(({ name }) => name).join(' ')],
    ['Source path', load.sourcePath?.join(delimiter)],
    ['Class path', load.classPath?.join(delimiter)],
    ['Boot class path', load.bootClassPath?.join(delimiter)],
    ['Specifications', [...(load.specsPath ?? []), load.bundledSpecs].join(delimiter)],
    ['Prover', options.prover ?? 'the bundled Z3'],
    [
      'Settings',
      Object.entries(settings)
        .map(([name, value]) => `${name}=${value}`)
        .join(' '),
    ],
  ];
  return `escj ${VERSION}\n${facts.map(([name, value]) => (value ? `${name}: ${value}\n` : '')).join('')}\n`;
}
