// A baseline lists what an old code base is known to fail, so that only what is new fails a build.
import * as z from 'zod';
import { compare } from '../workspace/assemble.ts';
import type { Finding, Report } from '../workspace/results.ts';
import { parseDocument } from './document.ts';
import { findingsByRoutine } from './text.ts';

/** Only the fingerprint is matched; the rest is for whoever reviews the file. */
const BASELINE = z.object({
  version: z.literal(1),
  warnings: z.array(z.looseObject({ fingerprint: z.string(), routine: z.string() })),
  verdicts: z.array(z.object({ routine: z.string(), verdict: z.string() })),
});

export type Baseline = z.infer<typeof BASELINE>;

/** The verdicts that fail a run without a warning to show for it. Errors are never accepted. */
const ACCEPTABLE_VERDICTS = new Set(['bounded', 'unknown', 'unsupported', 'vacuous']);

export function parseBaseline(text: string, file: string): Baseline {
  return parseDocument(BASELINE, text, `The baseline ${file}`);
}

/** Lists the report's failures. Those of routines that the report does not cover are kept from `earlier`. */
export function baselineOf({ routines, diagnostics }: Report, earlier?: Baseline): Baseline {
  // A routine with an error shows none of its warnings, but has not lost them.
  const checked = new Set(routines.filter(({ verdict }) => verdict !== 'error').map((routine) => routine.id));
  const unchecked = ({ routine }: { routine: string }): boolean => !checked.has(routine);
  const warnings = diagnostics.flatMap(({ fingerprint, routine = '', kind, excerpt }) =>
    fingerprint ? [{ routine, kind, text: excerpt?.text.trim(), fingerprint }] : [],
  );
  const verdicts = routines
    .filter(({ verdict }) => ACCEPTABLE_VERDICTS.has(verdict))
    .map(({ id, verdict }) => ({ routine: id, verdict }));
  return {
    version: 1,
    warnings: [...warnings, ...(earlier?.warnings.filter(unchecked) ?? [])].sort(
      (a, b) => compare(a.routine, b.routine) || compare(a.fingerprint, b.fingerprint),
    ),
    verdicts: [...verdicts, ...(earlier?.verdicts.filter(unchecked) ?? [])].sort((a, b) =>
      compare(a.routine, b.routine),
    ),
  };
}

/** Marks what the baseline accepts. Nothing is removed, and no verdict changes. */
export function applyBaseline(report: Report, baseline: Baseline): Report {
  const fingerprints = new Set<string | undefined>(baseline.warnings.map((warning) => warning.fingerprint));
  const verdicts = new Map(baseline.verdicts.map(({ routine, verdict }) => [routine, verdict]));
  const isWarning = (finding: Finding): boolean => finding.severity === 'warning';
  const diagnostics = report.diagnostics.map((finding) =>
    isWarning(finding) ? { ...finding, baselined: fingerprints.has(finding.fingerprint) } : finding,
  );
  const warnings = findingsByRoutine(diagnostics.filter(isWarning));
  const routines = report.routines.map((routine) => ({
    ...routine,
    baselined:
      routine.verdict === 'warnings'
        ? (warnings.get(routine.id)?.every((warning) => warning.baselined) ?? false)
        : verdicts.get(routine.id) === routine.verdict,
  }));
  return { ...report, routines, diagnostics };
}
