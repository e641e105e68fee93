import { WARNING_CAUSES } from '../source/warning-causes.ts';
import type { Finding, Report, RoutineReport, Verdict } from '../workspace/results.ts';
import { printable } from './escape.ts';
import { type FindingStyle, type Tint, findingText } from './finding-text.ts';

export interface TextStyle extends FindingStyle {
  readonly detail: 'quiet' | 'normal' | 'verbose';
  /** Whether to print ESC/Java2's lines for each routine, with `passed` or `failed`. */
  readonly classic: boolean;
  /** Whether references without a modifier may be null, so that the OpenJML profile is worth suggesting. */
  readonly nullableByDefault: boolean;
  readonly printed?: ReadonlySet<Finding>;
}

const TINTS: Record<Verdict, Tint> = {
  verified: 'green',
  bounded: 'cyan',
  warnings: 'yellow',
  unknown: 'yellow',
  unsupported: 'yellow',
  vacuous: 'yellow',
  error: 'red',
  'no-body': 'dim',
};

const CLASSIC_OUTCOMES: Record<Verdict, string> = {
  verified: 'passed',
  bounded: 'passed',
  vacuous: 'passed',
  'no-body': 'passed immediately',
  warnings: 'failed',
  error: 'failed',
  unknown: 'TIMED OUT',
  unsupported: 'not checked',
};

/** Up to this many routines are all listed; of more, only those that need attention. */
const SHORT_LIST = 25;

export function textReport(report: Report, style: TextStyle): string {
  const fresh = report.diagnostics.filter((finding) => !finding.baselined && !style.printed?.has(finding));
  const print = (finding: Finding): string =>
    findingText(finding, style) + (style.detail === 'verbose' && finding.stack ? `\n${finding.stack}` : '');
  const blocks =
    style.detail === 'quiet'
      ? fresh.map(print)
      : style.classic
        ? [...classicBlocks(report.routines, fresh, print), closingLines(report, style)]
        : [...fresh.map(print), routineList(report, style), closingLines(report, style)];
  return blocks
    .filter(Boolean)
    .map((block) => `${block}\n`)
    .join('\n');
}

export function findingsByRoutine(findings: readonly Finding[]): Map<string | undefined, Finding[]> {
  const groups = new Map<string | undefined, Finding[]>();
  for (const finding of findings) {
    const group = groups.get(finding.routine);
    if (group) group.push(finding);
    else groups.set(finding.routine, [finding]);
  }
  return groups;
}

function classicBlocks(
  routines: readonly RoutineReport[],
  findings: readonly Finding[],
  print: (finding: Finding) => string,
): string[] {
  const groups = findingsByRoutine(findings);
  const listed = new Set<string | undefined>(routines.map((routine) => routine.id));
  const blocks = routines.map(({ id, type, name, parameterTypes, verdict, milliseconds }) =>
    [
      printable(`${type}: ${name}(${parameterTypes.join(', ')}) ...`),
      ...(groups.get(id) ?? []).map(print),
      `    [${(milliseconds / 1000).toFixed(3)} s]  ${CLASSIC_OUTCOMES[verdict]}`,
    ].join('\n'),
  );
  return [...findings.filter((finding) => !listed.has(finding.routine)).map(print), ...blocks];
}

function routineList({ routines }: Report, { paint, detail }: TextStyle): string {
  const verbose = detail === 'verbose';
  const all = verbose || routines.length <= SHORT_LIST;
  const shown = routines.filter(
    ({ verdict, baselined, provedInCoq }) => all || provedInCoq || !(baselined || /^(verified|no-body)$/.test(verdict)),
  );
  return shown
    .flatMap((routine) => {
      const { assumptions, inferred, inferredClauses = [], reasons } = routine;
      const notes = [
        routine.baselined && 'in the baseline',
        !verbose && inferredClauses.length > 0 && count(inferredClauses.length, 'inferred clause'),
        routine.provedInCoq &&
          `in Coq: ${routine.provedInCoq.map(({ kind, line }) => `${kind} at line ${line}`).join(', ')}`,
        verbose && (routine.cached ? 'cached' : `${Math.round(routine.milliseconds)} ms`),
        !verbose && routine.verdict === 'verified' && assumptions.length > 0 && count(assumptions.length, 'assumption'),
      ].filter(Boolean);
      const note = notes.length > 0 ? paint('dim', `  (${notes.join(', ')})`) : '';
      const details = [
        ...reasons.map((reason) => `checked again: ${reason}`),
        ...assumptions.map((assumption) => `assumes: ${assumption}`),
        ...inferredClauses.map(({ subject, text }) => `inferred for ${subject}: ${text}`),
        ...inferred.map(({ line, text }) => `inferred for the loop at line ${line}: ${text}`),
      ];
      return [
        `${paint(TINTS[routine.verdict], routine.verdict.padEnd(12))}${printable(routine.id)}${note}`,
        ...(verbose ? details.map((text) => paint('dim', `${' '.repeat(14)}${printable(text)}`)) : []),
      ];
    })
    .join('\n');
}

function closingLines(report: Report, { paint, nullableByDefault, classic }: TextStyle): string {
  const { routines, diagnostics, summary } = report;
  const verdicts = (Object.entries(summary.verdicts) as [Verdict, number][])
    .filter(([, number]) => number > 0)
    .map(([verdict, number]) =>
      paint(TINTS[verdict], `${number} ${verdict === 'warnings' ? 'with warnings' : verdict}`),
    );
  const accepted = diagnostics.filter((finding) => finding.baselined).length;
  const counts = [
    summary.cautions > 0 && count(summary.cautions, 'caution'),
    summary.warnings > accepted && count(summary.warnings - accepted, 'warning'),
    accepted > 0 && `${count(accepted, 'warning')} in the baseline`,
    summary.errors > 0 && count(summary.errors, 'error'),
  ].filter((text) => text !== false);
  const effort = `${(summary.milliseconds / 1000).toFixed(1)} s${summary.cached > 0 ? `, ${summary.cached} cached` : ''}`;
  const total =
    routines.length > 0 ? `${count(routines.length, 'routine')}: ${verdicts.join(', ')}` : 'No routine was proved';
  const lines = [...counts, `${total} (${effort})`, ...(classic ? [] : causeLines(diagnostics))];
  if (nullableByDefault && !classic && isMostlyNulls(diagnostics)) {
    lines.push('Most warnings are about null. If this code takes references to be non-null, use --profile openjml.');
  }
  return lines.join('\n');
}

/** Fewer warnings than this are simply read. */
const FEWEST_TO_SORT = 5;

function causeLines(findings: readonly Finding[]): string[] {
  const causes = findings.flatMap(({ cause, baselined }) => (cause && !baselined ? cause : []));
  if (causes.length < FEWEST_TO_SORT) return [];
  const lines = Object.entries(WARNING_CAUSES).flatMap(([cause, { label, advice }]) => {
    const number = causes.filter((each) => each === cause).length;
    return number > 0 ? `${String(number).padStart(7)}  ${label}: ${advice}` : [];
  });
  return [
    'Warnings by likely cause:',
    ...lines,
    'To accept these and fail only on new ones, use --baseline FILE --update-baseline.',
  ];
}

function isMostlyNulls(findings: readonly Finding[]): boolean {
  const warnings = findings.filter((finding) => finding.severity === 'warning' && !finding.baselined);
  const aboutNull = warnings.filter(
    ({ kind, message }) => kind === 'Null' || kind === 'NonNull' || (kind === 'Undefined' && /\bnull\b/.test(message)),
  );
  return aboutNull.length > 1 && aboutNull.length * 2 > warnings.length;
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
