import { resolve } from 'node:path';
import { isCacheFile } from '../cache/database.ts';
import { SqliteStore } from '../cache/sqlite-store.ts';
import { hasSourceSuffix } from '../load/suffixes.ts';
import { UsageError } from '../options/options.ts';
import { mergeReports, parseReport } from '../report/merge.ts';
import { InputError } from '../source/input-error.ts';
import { assembleReport, plainFinding } from '../workspace/assemble.ts';
import { type Invocation, configure } from '../workspace/configuration.ts';
import { openCache } from '../workspace/resources.ts';
import type { Finding, Report } from '../workspace/results.ts';
import { deliver, finishReport, readText } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** `escj merge`: joins the JSON reports among its inputs into one report, and the caches into `--cache`. */
export async function mergeCommand(invocation: Invocation, terminal: Terminal): Promise<number> {
  const { directory } = invocation;
  const configuration = await configure(invocation);
  const { options } = configuration;
  const files = options.inputs.map(({ name }) => name);
  if (files.length === 0) throw new UsageError('merge needs the JSON reports or the caches to join.');
  const caches = files.filter((file) => isCacheFile(resolve(directory, file)));
  const findings: Finding[] = [];

  if (caches.length > 0) {
    const target = openCache(options, invocation);
    if (!target) throw new UsageError('Caches cannot be merged under --no-cache.');
    const sources = caches.map((file) => new SqliteStore(resolve(directory, file)));
    for (const source of sources) target.absorb(source);
    for (const store of [...sources, target]) {
      store.close();
      findings.push(...store.cautions.map((caution) => plainFinding('caution', caution)));
    }
  }

  const reports = files.flatMap((file) => {
    try {
      return caches.includes(file) ? [] : parseReport(readText(directory, file), file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.push(plainFinding('error', error.message));
      return [];
    }
  });
  const { routines, diagnostics, summary } = mergeReports(reports);
  const report = await finishReport(
    assembleReport(routines, [...findings, ...diagnostics], summary),
    options,
    directory,
  );
  return deliver(report, configuration, terminal, options.format === 'html' ? javaSources(report, directory) : {});
}

/** The files that a report names, where this checkout has them. A report may come from anywhere, so only sources are read. */
function javaSources({ routines, diagnostics }: Report, directory: string): Record<string, string> {
  const files = new Set(
    [...routines, ...diagnostics.flatMap((finding) => [finding, ...finding.related])].map(({ file }) => file),
  );
  return Object.fromEntries(
    [...files].flatMap((file) => {
      try {
        return file && hasSourceSuffix(file) ? [[file, readText(directory, file)]] : [];
      } catch {
        return [];
      }
    }),
  );
}
