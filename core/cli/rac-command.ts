import { UsageError } from '../options/options.ts';
import { printable } from '../report/escape.ts';
import { withoutSilenced } from '../report/format.ts';
import { EXIT } from '../report/status.ts';
import { count } from '../report/text.ts';
import { isErrorFinding, reportOfFindings } from '../workspace/assemble.ts';
import { buildWithChecks } from '../workspace/checked-build.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { deliver } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** `--rac` and `--rac-source`. */
export async function racCommand(workspace: Workspace, terminal: Terminal, signal: AbortSignal): Promise<number> {
  const { configuration } = workspace;
  const { options } = configuration;
  const { flags, classFolder, sourceFolder } = options;
  if (classFolder !== undefined && !flags.has('rac'))
    throw new UsageError('-d names the folder for --rac, which is not given.');
  if (classFolder === undefined && sourceFolder === undefined)
    throw new UsageError('--rac needs a folder for its classes: -d FOLDER.');
  if (flags.has('watch') || flags.has('confirm') || options.emit)
    throw new UsageError(
      '--rac and --rac-source prove nothing, so they do not go with --watch, --confirm, --tests or --emit.',
    );
  try {
    const { findings, files } = configuration.findings.some(isErrorFinding)
      ? { findings: configuration.findings, files: 0 }
      : await buildWithChecks(await workspace.analysis(), configuration, signal);
    const report = withoutSilenced(reportOfFindings(findings), options);
    // The usual closing lines speak of proofs.
    const quiet = { ...configuration, options: { ...options, flags: new Set([...flags, 'quiet' as const]) } };
    const status = deliver(report, quiet, terminal);
    if (options.format === 'text' && !flags.has('quiet')) {
      const { errors, cautions } = report.summary;
      const built = `${count(files, 'file')} with run-time checks in ${[sourceFolder, classFolder].filter(Boolean).join(' and ')}`;
      const outcome = errors > 0 ? `${count(errors, 'error')}, so nothing was built` : `Built ${built}`;
      terminal.out(
        `${errors + cautions > 0 ? '\n' : ''}${printable(outcome)}${cautions > 0 ? ` (${count(cautions, 'caution')})` : ''}\n`,
      );
    }
    return status;
  } catch (error) {
    if (error !== signal.reason) throw error;
    return EXIT.interrupted;
  }
}
