import { printableLines } from '../report/escape.ts';
import { findingText } from '../report/finding-text.ts';
import { EXIT } from '../report/status.ts';
import { assembleReport, isErrorFinding, plainFinding, reportOfFindings } from '../workspace/assemble.ts';
import type { Finding, Report } from '../workspace/results.ts';
import { sourcesOf } from '../workspace/sources.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { deliver, finishReport, output, statusOf } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** Checks the inputs to the depth that the options ask for. A cancelled check gives what it has, and says so. */
export async function checkInputs(
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<{ report: Report; cancelled: boolean }> {
  const { options, load, findings } = workspace.configuration;
  // Under settings that are not the ones meant, verdicts would mislead.
  if (findings.some(isErrorFinding)) {
    return { report: reportOfFindings(findings), cancelled: false };
  }
  if (options.depth !== 'prove') {
    const { checkWithoutProving } = await import('../workspace/stages.ts');
    const report = await checkWithoutProving(
      await workspace.analysis(),
      workspace.configuration,
      options.depth === 'translate',
    );
    return { report: await finishReport(report, options, load.directory), cancelled: false };
  }
  const checking = workspace.check({ scope: { kind: 'all' } });
  // Ctrl-C may have come before there was a check to cancel.
  if (signal?.aborted) workspace.cancel();
  const { cancelled } = await checking;
  const report = workspace.report();
  if (!cancelled) {
    const whole = options.flags.has('confirm')
      ? await (await import('./confirm-command.ts')).withReplays(workspace, report, signal)
      : report;
    return { report: await finishReport(whole, options, load.directory), cancelled: !!signal?.aborted };
  }
  const notice = plainFinding('error', 'The check was interrupted, and this report is incomplete.');
  return { report: assembleReport(report.routines, [notice, ...report.diagnostics], report.summary), cancelled };
}

export async function printReport(
  workspace: Workspace,
  report: Report,
  terminal: Terminal,
  printed?: ReadonlySet<Finding>,
): Promise<number> {
  const { configuration } = workspace;
  const sources = configuration.options.format === 'html' ? sourcesOf(report, await workspace.analysis()) : {};
  return deliver(report, configuration, terminal, sources, printed);
}

export async function checkCommand(
  workspace: Workspace,
  terminal: Terminal,
  signal: AbortSignal,
  printed?: ReadonlySet<Finding>,
): Promise<number> {
  const { report, cancelled } = await checkInputs(workspace, signal);
  const status = await printReport(workspace, report, terminal, printed);
  return cancelled ? EXIT.interrupted : status;
}

/** `--emit`. Errors go to standard error, so that the output can be given to a solver. */
export async function emitCommand(workspace: Workspace, terminal: Terminal): Promise<number> {
  const { checkWithoutProving, emitAll } = await import('../workspace/stages.ts');
  const [{ configuration }, analysis] = [workspace, await workspace.analysis()];
  const report = await checkWithoutProving(analysis, configuration, false);
  for (const finding of report.diagnostics.filter(isErrorFinding)) terminal.error(`${findingText(finding)}\n`);
  const blocks = emitAll(analysis, configuration, configuration.options.emit ?? 'smt');
  const text = Array.from(blocks, (block) => `${printableLines(block.trimEnd())}\n`).join('\n');
  return output(text, configuration, terminal) || statusOf(report, configuration);
}

/** `--refinements`. */
export async function refinementsCommand(workspace: Workspace, type: string, terminal: Terminal): Promise<number> {
  const [{ refinementView }, { refinementText }, { jsonText }] = await Promise.all([
    import('../workspace/refinement-view.ts'),
    import('../report/refinement-text.ts'),
    import('../report/escape.ts'),
  ]);
  const [{ configuration }, analysis] = [workspace, await workspace.analysis()];
  const view = refinementView(analysis, type);
  if (!view) {
    const missing = plainFinding('error', `There is no type ${type}. ${analysis.loader.missingTypeAdvice(type)}`);
    return deliver(reportOfFindings([missing]), configuration, terminal);
  }
  const text = configuration.options.format === 'json' ? jsonText(view) : refinementText(view);
  return output(text, configuration, terminal) || (view.findings.some(isErrorFinding) ? EXIT.input : EXIT.clean);
}
