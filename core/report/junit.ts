import { isErrorFinding } from '../workspace/assemble.ts';
import type { Finding, Report, RoutineReport } from '../workspace/results.ts';
import { markup } from './escape.ts';
import { findingText } from './finding-text.ts';
import { passes } from './status.ts';
import { findingsByRoutine } from './text.ts';

interface TestCase {
  readonly outcome: 'passed' | 'failure' | 'error' | 'skipped';
  readonly seconds: number;
  readonly xml: string;
}

/** JUnit XML: a suite for each type and a case for each routine. What is accepted without a proof counts as skipped. */
export function junitReport({ routines, diagnostics }: Report, strict: boolean): string {
  const findings = findingsByRoutine(diagnostics);
  const suites = new Map<string, TestCase[]>();
  const add = (suite: string, testCase: TestCase): void => {
    if (!suites.get(suite)?.push(testCase)) suites.set(suite, [testCase]);
  };
  for (const routine of routines) add(routine.type, routineCase(routine, findings.get(routine.id) ?? [], strict));
  const listed = new Set<string | undefined>(routines.map((routine) => routine.id));
  for (const finding of diagnostics) {
    if (isErrorFinding(finding) && !listed.has(finding.routine)) add('inputs', errorCase(finding));
  }
  const body = [...suites].map(([name, cases]) =>
    element('testsuite', { name, ...totals(cases) }, `\n${cases.map(({ xml }) => `  ${xml}\n`).join('')}`),
  );
  const root = element(
    'testsuites',
    { name: 'escj', ...totals([...suites.values()].flat()) },
    `\n${body.join('\n')}\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

function routineCase(routine: RoutineReport, findings: readonly Finding[], strict: boolean): TestCase {
  const { id, type, verdict, file, line, assumptions } = routine;
  const broken = verdict === 'error' || findings.some((finding) => finding.kind === 'Internal');
  const outcome = broken
    ? 'error'
    : verdict === 'verified'
      ? 'passed'
      : passes(routine, strict)
        ? 'skipped'
        : 'failure';
  const text = markup(findings.map((finding) => findingText(finding)).join('\n\n'));
  const first = findings.find((finding) => finding.severity !== 'caution' && !finding.baselined) ?? findings[0];
  const content =
    outcome === 'passed'
      ? assumptions.length > 0 && element('system-out', {}, markup(`Assumptions:\n${assumptions.join('\n')}`))
      : outcome === 'skipped'
        ? element('skipped', { message: routine.baselined ? `${verdict}, in the baseline` : verdict })
        : element(outcome, { type: verdict, message: first?.message ?? verdict }, text);
  const seconds = routine.milliseconds / 1000;
  const attributes = { classname: type, name: id.slice(type.length + 1), file, line, time: seconds.toFixed(3) };
  return { outcome, seconds, xml: element('testcase', attributes, content || '') };
}

function errorCase(finding: Finding): TestCase {
  const name = [finding.file ?? 'escj', finding.line, finding.column].filter(Boolean).join(':');
  const content = element('error', { type: 'error', message: finding.message }, markup(findingText(finding)));
  return { outcome: 'error', seconds: 0, xml: element('testcase', { classname: 'inputs', name, time: 0 }, content) };
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const number = (outcome: TestCase['outcome']): number => cases.filter((each) => each.outcome === outcome).length;
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return {
    tests: cases.length,
    failures: number('failure'),
    errors: number('error'),
    skipped: number('skipped'),
    time,
  };
}

/** `content` is markup already. */
function element(name: string, attributes: Record<string, string | number>, content = ''): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${markup(String(value))}"`);
  return `<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}
