import { resolve } from 'node:path';
import type { Analysis } from './analysis.ts';
import type { Configuration } from './configuration.ts';
import type { Report } from './results.ts';

/** The text of each of the user's files that a report names. */
export function sourcesOf({ routines, diagnostics }: Report, analysis: Analysis): Record<string, string> {
  const places = [
    ...routines,
    ...diagnostics.flatMap((finding) => [
      finding,
      ...finding.related,
      ...(finding.runs ?? [finding]).flatMap(({ trace }) => trace),
    ]),
  ];
  const files = [...new Set(places.flatMap(({ file }) => file ?? []))];
  return Object.fromEntries(
    files.flatMap((file) => {
      const loaded = analysis.unitAt(file);
      return loaded?.origin === 'source' ? [[file, loaded.unit.file.text]] : [];
    }),
  );
}

/** The absolute inputs and source folders that were configured. */
export function rootsOf({ load }: Configuration): string[] {
  const inputs = load.inputs.filter(({ kind }) => kind !== 'class' && kind !== 'package').map(({ name }) => name);
  const paths = [...inputs, ...(load.sourcePath ?? []), ...(load.specsPath ?? [])];
  return [...new Set(paths.map((path) => resolve(load.directory, path)))];
}
