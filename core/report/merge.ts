// Joins the JSON reports of shards into the report of a single run.
import * as z from 'zod';
import { WARNING_CAUSES } from '../source/warning-causes.ts';
import { assembleReport, plainFinding } from '../workspace/assemble.ts';
import type { Finding, Report } from '../workspace/results.ts';
import { parseDocument } from './document.ts';

const texts = z.array(z.string());
const values = z.array(z.object({ name: z.string(), value: z.string() }));
const place = { file: z.string(), line: z.number(), column: z.number() };
const trace = z.array(z.object({ ...place, message: z.string(), values }));
const excerpt = z.object({ text: z.string(), column: z.number() });

/** Checks what the printers rely on. */
const REPORT = z.object({
  version: z.literal(1),
  routines: z.array(
    z.object({
      ...place,
      id: z.string(),
      type: z.string(),
      name: z.string(),
      parameterTypes: texts,
      verdict: z.enum(['verified', 'bounded', 'warnings', 'unknown', 'unsupported', 'vacuous', 'error', 'no-body']),
      assumptions: texts,
      callees: texts,
      reasons: texts,
      inferred: z.array(z.object({ ...place, text: z.string() })),
      inferredClauses: z.array(z.object({ subject: z.string(), text: z.string() })).optional(),
      inferredFrom: texts.optional(),
      milliseconds: z.number(),
    }),
  ),
  diagnostics: z.array(
    z.object({
      ...z.object(place).partial().shape,
      severity: z.enum(['fatal', 'error', 'caution', 'warning']),
      message: z.string(),
      cause: z.enum(Object.keys(WARNING_CAUSES)).optional(),
      excerpt: excerpt.optional(),
      related: z.array(z.object({ ...place, message: z.string(), excerpt })),
      counterexample: values,
      trace,
      runs: z.array(z.object({ counterexample: values, trace })).optional(),
    }),
  ),
  summary: z.object({ solverQueries: z.number(), translated: z.number().optional(), milliseconds: z.number() }),
  shard: z.object({ index: z.int(), count: z.int(), run: z.string(), positions: z.array(z.int()) }).optional(),
});

export function parseReport(text: string, file: string): Report {
  return parseDocument(REPORT, text, `The report ${file}`) as unknown as Report;
}

/** A missing, repeated or foreign shard is an error in the result, so that a build cannot pass on part of a project. */
export function mergeReports(reports: readonly Report[]): Report {
  const routines = reports
    .flatMap(({ routines, shard }) => routines.map((routine, index) => ({ routine, at: shard?.positions[index] ?? 0 })))
    .sort((a, b) => a.at - b.at)
    .map(({ routine }) => routine);
  return assembleReport(routines, [...faultsOf(reports), ...reports.flatMap((report) => report.diagnostics)], {
    translated: reports.reduce((sum, { summary }) => sum + (summary.translated ?? 0), 0),
    solverQueries: reports.reduce((sum, { summary }) => sum + summary.solverQueries, 0),
    milliseconds: Math.max(0, ...reports.map(({ summary }) => summary.milliseconds)),
  });
}

function faultsOf(reports: readonly Report[]): Finding[] {
  const shards = reports.flatMap((report) => report.shard ?? []);
  if (shards.length === 0) return [];
  const [{ run, count }] = shards;
  if (shards.length < reports.length || shards.some((shard) => shard.run !== run || shard.count !== count)) {
    return [plainFinding('error', 'The reports are not shards of one run: their routines, settings or counts differ.')];
  }
  const given = shards.map((shard) => shard.index);
  const repeated = given.find((index, position) => given.indexOf(index) !== position);
  if (repeated !== undefined) return [plainFinding('error', `Shard ${repeated}/${count} was given more than once.`)];
  let missing = 1;
  while (given.includes(missing)) missing++;
  return missing > count ? [] : [plainFinding('error', `The report of shard ${missing}/${count} is missing.`)];
}
