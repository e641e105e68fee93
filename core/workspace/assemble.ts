// Turns results into a report. It needs nothing from Node, so the IDE shares it.
import type { Finding, Report, RoutineOutcome, RoutineReport, Verdict } from './results.ts';

export function plainFinding(severity: Finding['severity'], message: string, file?: string): Finding {
  return { severity, message, ...(file === undefined ? {} : { file }), related: [], counterexample: [], trace: [] };
}

export function isErrorFinding({ severity }: Finding): boolean {
  return severity === 'error' || severity === 'fatal';
}

export function isConfirmed({ replay }: Finding): boolean {
  return replay?.outcome === 'fails';
}

const ABOUT_CALLEE =
  /^(The contract of|What was inferred from) \S.*, which (is not verified \([\w-]+\)|was not checked in this run)\.$/;

/** A routine's own assumptions, then one for each routine that it rests on and that is not itself verified. */
export function assumptionsOf(
  {
    verdict,
    assumptions,
    callees,
    inferredFrom = [],
  }: Pick<RoutineOutcome, 'verdict' | 'assumptions' | 'callees' | 'inferredFrom'>,
  verdictOf: (id: string) => Verdict | undefined,
): string[] {
  const own = assumptions.filter((assumption) => !ABOUT_CALLEE.test(assumption));
  if (verdict !== 'verified' && verdict !== 'bounded') return own;
  return own.concat(
    [...new Set([...callees, ...inferredFrom])].flatMap((callee) => {
      const found = verdictOf(callee);
      if (found === 'verified') return [];
      return `${callees.includes(callee) ? 'The contract of' : 'What was inferred from'} ${callee}, which ${found ? `is not verified (${found})` : 'was not checked in this run'}.`;
    }),
  );
}

/**
 * Sorts findings by position, with confirmed warnings first, and keeps one of each error and caution, since one fault may spoil many routines.
 * The result does not depend on the order in which routines were checked.
 */
export function distinctFindings(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.toSorted(compareFindings).filter((finding) => {
    if (finding.severity === 'warning') return true;
    const key = JSON.stringify([finding.file, finding.line, finding.column, finding.severity, finding.message]);
    return !seen.has(key) && seen.add(key);
  });
}

function compareFindings(a: Finding, b: Finding): number {
  return (
    Number(isConfirmed(b)) - Number(isConfirmed(a)) ||
    compare(a.file ?? '', b.file ?? '') ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    Number(a.routine === undefined) - Number(b.routine === undefined) ||
    compare(a.routine ?? '', b.routine ?? '')
  );
}

export function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The report of a run that ended before any routine was checked. */
export function reportOfFindings(findings: readonly Finding[]): Report {
  return assembleReport([], findings, { solverQueries: 0, milliseconds: 0 });
}

export function assembleReport(
  routines: readonly RoutineReport[],
  findings: readonly Finding[],
  effort: { readonly solverQueries: number; readonly translated?: number; readonly milliseconds: number },
): Report {
  const verdictOf = new Map(routines.map((routine) => [routine.id, routine.verdict]));
  const diagnostics = distinctFindings(findings);
  const verdicts: Record<Verdict, number> = {
    verified: 0,
    bounded: 0,
    warnings: 0,
    unknown: 0,
    unsupported: 0,
    vacuous: 0,
    error: 0,
    'no-body': 0,
  };
  for (const routine of routines) verdicts[routine.verdict]++;
  return {
    version: 1,
    routines: routines.map((routine) => ({
      ...routine,
      assumptions: assumptionsOf(routine, (id) => verdictOf.get(id)),
    })),
    diagnostics,
    summary: {
      verdicts,
      errors: diagnostics.filter(isErrorFinding).length,
      cautions: diagnostics.filter((finding) => finding.severity === 'caution').length,
      warnings: diagnostics.filter((finding) => finding.severity === 'warning').length,
      cached: routines.filter((routine) => routine.cached).length,
      solverQueries: effort.solverQueries,
      translated: effort.translated ?? 0,
      milliseconds: Math.round(effort.milliseconds),
    },
  };
}
