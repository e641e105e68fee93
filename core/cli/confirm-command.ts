import { resolve } from 'node:path';
import { writeGenerated } from '../runtime/output-folder.ts';
import { InputError } from '../source/input-error.ts';
import { assembleReport, plainFinding } from '../workspace/assemble.ts';
import { confirm } from '../workspace/confirm.ts';
import type { Finding, Report } from '../workspace/results.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** `--confirm` and `--tests`: the report with each warning's replay. What goes wrong is an error in it. */
export async function withReplays(workspace: Workspace, report: Report, signal?: AbortSignal): Promise<Report> {
  const { configuration } = workspace;
  const { testFolder } = configuration.options;
  const warnings = report.diagnostics.filter(({ severity }) => severity === 'warning');
  let findings: readonly Finding[] = report.diagnostics;
  try {
    const results = await confirm(await workspace.analysis(), configuration, { warnings, all: warnings }, signal);
    findings = findings.map((finding) =>
      results.has(finding) ? { ...finding, replay: results.get(finding)?.replay } : finding,
    );
    const tests = new Map([...results.values()].flatMap(({ test }) => (test ? [[test.path, test.text] as const] : [])));
    if (testFolder !== undefined && tests.size > 0)
      writeGenerated(resolve(configuration.load.directory, testFolder), testFolder, tests);
  } catch (error) {
    if (!(error instanceof InputError) && !signal?.aborted) throw error;
    findings = [
      ...findings,
      plainFinding('error', signal?.aborted ? 'The replays were interrupted.' : (error as Error).message),
    ];
  }
  return { ...report, ...assembleReport(report.routines, findings, report.summary) };
}
