import { UsageError } from '../options/options.ts';
import { printable } from '../report/escape.ts';
import { withoutSilenced } from '../report/format.ts';
import { EXIT } from '../report/status.ts';
import { count } from '../report/text.ts';
import { reportOfFindings } from '../workspace/assemble.ts';
import { obligationsToCoq, programToCoq } from '../workspace/coq-export.ts';
import type { Finding } from '../workspace/results.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { deliver } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** `--coq` and `--coq-program`. */
export async function coqCommand(workspace: Workspace, terminal: Terminal, signal: AbortSignal): Promise<number> {
  const { configuration } = workspace;
  const { options } = configuration;
  const { flags, coqFolder, coqProgramFolder } = options;
  const others = [options.emit, options.proofFolder, options.classFolder, options.sourceFolder];
  if (flags.has('watch') || flags.has('confirm') || flags.has('rac') || others.some((each) => each !== undefined))
    throw new UsageError(
      '--coq and --coq-program only write files, so they do not go with --proofs, --watch, --confirm, --rac or --emit.',
    );
  try {
    const project = { analysis: await workspace.analysis(), configuration, solver: workspace.solver(), signal };
    const [findings, written]: [Finding[], string[]] = [[], []];
    if (coqFolder !== undefined) {
      const { files, lemmas, admitted, findings: found } = await obligationsToCoq(project, coqFolder);
      findings.push(...found);
      written.push(
        `${count(lemmas, 'lemma')} of ${count(files.length, 'routine')} to ${coqFolder}, ${admitted} left admitted`,
      );
    }
    if (coqProgramFolder !== undefined) {
      const { files, findings: found } = await programToCoq(project, coqProgramFolder);
      findings.push(...found);
      written.push(`${files.length} ${files.length === 1 ? 'class' : 'classes'} to ${coqProgramFolder}`);
    }
    const report = withoutSilenced(reportOfFindings(findings), options);
    // The usual closing lines speak of verdicts.
    const quiet = { ...configuration, options: { ...options, flags: new Set([...flags, 'quiet' as const]) } };
    const status = deliver(report, quiet, terminal);
    if (options.format === 'text' && !flags.has('quiet')) {
      const { errors, cautions } = report.summary;
      const outcome =
        errors > 0 ? `${count(errors, 'error')}, so the export failed` : `Exported ${written.join(', and ')}`;
      const note = cautions > 0 ? ` (${count(cautions, 'caution')})` : '';
      terminal.out(`${errors + cautions > 0 ? '\n' : ''}${printable(outcome)}${note}\n`);
    }
    return status;
  } catch (error) {
    if (error !== signal.reason) throw error;
    return EXIT.interrupted;
  }
}
