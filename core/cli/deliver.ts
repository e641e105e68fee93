// From a report to its output and exit status: the steps that a check and a merge share.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Options } from '../options/options.ts';
import { jsonText } from '../report/escape.ts';
import { formatReport, withoutSilenced } from '../report/format.ts';
import { EXIT, exitStatus } from '../report/status.ts';
import { InputError } from '../source/input-error.ts';
import { readTextFile } from '../source/text-file.ts';
import { assembleReport, plainFinding } from '../workspace/assemble.ts';
import type { Configuration } from '../workspace/configuration.ts';
import type { Finding, Report } from '../workspace/results.ts';
import type { Terminal } from './terminal.ts';

export function readText(directory: string, file: string): string {
  try {
    return readTextFile(resolve(directory, file));
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${(error as Error).message}.`);
  }
}

function writeText(directory: string, file: string, text: string, atomically: boolean): void {
  const path = resolve(directory, file);
  const draft = atomically ? `${path}.${process.pid}.tmp` : path;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text);
    if (atomically) renameSync(draft, path);
  } catch (error) {
    if (atomically && existsSync(draft)) rmSync(draft);
    throw new InputError(`${file} cannot be written: ${(error as Error).message}.`);
  }
}

/** Applies the baseline and the options that silence cautions. A baseline that cannot be used is an error in the result. */
export async function finishReport(report: Report, options: Options, directory: string): Promise<Report> {
  const shown = withoutSilenced(report, options);
  const { baseline: file, flags } = options;
  if (file === undefined) return shown;
  const { applyBaseline, baselineOf, parseBaseline } = await import('../report/baseline.ts');
  try {
    const update = flags.has('updateBaseline');
    const exists = !update || existsSync(resolve(directory, file));
    let baseline = exists ? parseBaseline(readText(directory, file), file) : undefined;
    if (update || !baseline) {
      // What a partial or faulty run did not see may still be there.
      const partial =
        options.routines.length > 0 || options.shard || options.depth !== 'prove' || shown.summary.errors > 0;
      baseline = baselineOf(shown, partial ? baseline : undefined);
      writeText(directory, file, jsonText(baseline, 2), true);
    }
    return applyBaseline(shown, baseline);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const findings = [...shown.diagnostics, plainFinding('error', error.message)];
    return { ...shown, ...assembleReport(shown.routines, findings, shown.summary) };
  }
}

export function statusOf(report: Report, { options, settings }: Configuration): number {
  return exitStatus(report, { strict: options.flags.has('strict'), warningExitStatus: settings.warningExitStatus });
}

export function usesColor({ options, load }: Configuration, terminal: Terminal): boolean {
  const { NO_COLOR, TERM } = load.environment;
  return options.color ?? (terminal.outIsTerminal && options.output === undefined && !NO_COLOR && TERM !== 'dumb');
}

/** Prints or writes a finished report, and gives the exit status. */
export function deliver(
  report: Report,
  configuration: Configuration,
  terminal: Terminal,
  sources: Record<string, string> = {},
  printed?: ReadonlySet<Finding>,
): number {
  const { options, settings } = configuration;
  const text = formatReport(report, { options, settings, color: usesColor(configuration, terminal), sources, printed });
  return output(text, configuration, terminal) || statusOf(report, configuration);
}

/** Gives the exit status of writing. What cannot go to its file goes to standard output, so that it is not lost. */
export function output(text: string, { options, load }: Configuration, terminal: Terminal): number {
  try {
    if (options.output === undefined) terminal.out(text);
    else writeText(load.directory, options.output, text, false);
    return EXIT.clean;
  } catch (error) {
    terminal.out(text);
    terminal.error(`escj: ${(error as Error).message}\n`);
    return EXIT.input;
  }
}
