// One finding as text, in the shape that editors and scripts know from ESC/Java2.
import { WARNING_CAUSES } from '../source/warning-causes.ts';
import type { Excerpt, Finding, NamedValue, Replay, Severity, Step } from '../workspace/results.ts';
import { printable, printableLines } from './escape.ts';

export type Tint = 'red' | 'green' | 'yellow' | 'cyan' | 'bold' | 'dim';
export type Paint = (tint: Tint, text: string) => string;

const CODES: Record<Tint, number> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export const COLORED: Paint = (tint, text) => `\x1b[${CODES[tint]}m${text}\x1b[0m`;
export const PLAIN: Paint = (_, text) => text;

const SEVERITIES: Record<Severity, [string, Tint]> = {
  fatal: ['Fatal error', 'red'],
  error: ['Error', 'red'],
  caution: ['Caution', 'cyan'],
  warning: ['Warning', 'yellow'],
};

const REPLAYS: Record<Replay['outcome'], [string, Tint]> = {
  fails: ['Confirmed by a run', 'red'],
  passes: ['Not confirmed', 'cyan'],
  skipped: ['Not run', 'dim'],
};

/** How many values and steps are shown unless the whole is asked for. */
const BRIEF = 16;

export interface FindingStyle {
  readonly paint: Paint;
  readonly whole: boolean;
}

export function findingText(finding: Finding, { paint, whole }: FindingStyle = { paint: PLAIN, whole: true }): string {
  const [label, tint] = SEVERITIES[finding.severity];
  const place = [finding.file, finding.line].filter((part) => part !== undefined).join(':');
  const kind = finding.severity === 'warning' ? ` (${finding.kind})` : '';
  const start = place ? `${paint('bold', `${printable(place)}:`)} ` : '';
  const lines = [`${start}${paint(tint, `${label}:`)} ${printableLines(finding.message)}${kind}`];
  if (finding.excerpt) lines.push(...excerptLines(finding.excerpt, paint));
  for (const { file, line, column, excerpt, message } of finding.related) {
    lines.push(`Associated declaration is "${printable(file)}", line ${line}, col ${column}:`);
    const [text, caret] = excerptLines(excerpt, paint);
    // A warning's own message names its one clause; several, or those of an error, need telling apart.
    const explained = finding.severity !== 'warning' || finding.related.length > 1;
    lines.push(text, explained && message ? `${caret} ${printable(message)}` : caret);
  }
  return [...lines, ...explanationLines(finding, { paint, whole })].join('\n');
}

/** Why a check fails: the false part, the values, the path, and what would help. */
export function explanationLines(
  finding: Finding,
  { paint, whole }: FindingStyle = { paint: PLAIN, whole: false },
): string[] {
  const lines: string[] = [];
  if (finding.conjunct) lines.push(`The part that is false: ${printable(finding.conjunct.text)}`);
  const heading = finding.candidate
    ? 'Candidate counterexample, which may not fail when it is run:'
    : 'Counterexample:';
  lines.push(...section(heading, finding.counterexample.map(valueText), whole));
  for (const [title, trace] of pathsOf(finding)) {
    const steps = trace.filter((step) => whole || step.message !== '');
    lines.push(
      ...section(
        title,
        steps.map((step) => stepText(step, finding.file, whole)),
        whole,
      ),
    );
  }
  if (finding.replay) lines.push(replayText(finding.replay, paint));
  if (finding.suggestion) lines.push(`${paint('green', 'Suggestion:')} ${printable(finding.suggestion)}`);
  if (finding.cause) lines.push(`Likely cause: ${WARNING_CAUSES[finding.cause].label.toLowerCase()}`);
  return lines;
}

/** Each path with its heading. */
export function pathsOf({ trace, runs }: Finding): [string, readonly Step[]][] {
  if (!runs) return [['Path taken:', trace]];
  return runs.map((run, index) => [`Path of the ${index === 0 ? 'first' : 'second'} run:`, run.trace]);
}

export function replayText({ outcome, detail }: Replay, paint = PLAIN): string {
  const [title, tint] = REPLAYS[outcome];
  return `${paint(tint, `${title}:`)} ${printable(detail)}`;
}

function excerptLines({ text, column }: Excerpt, paint: Paint): [string, string] {
  const indent = text.slice(0, column - 1).replace(/[^\t]/gu, ' ');
  return [printable(text), indent + paint('green', '^')];
}

export function valueText({ name, value }: NamedValue): string {
  return `${name} = ${value}`;
}

function stepText({ file, line, message, values }: Step, home: string | undefined, whole: boolean): string {
  const parts = [message, whole ? values.map(valueText).join(', ') : ''].filter(Boolean);
  return `${file === home ? '' : `${file}, `}line ${line}: ${parts.join('; ')}`;
}

function section(heading: string, items: readonly string[], whole: boolean): string[] {
  if (items.length === 0) return [];
  const left = whole ? 0 : items.length - BRIEF;
  // The end is kept, since it is nearest to the failure.
  const shown =
    left > 1
      ? [...items.slice(0, BRIEF / 2), `... ${left} more; -counterexample prints all`, ...items.slice(-BRIEF / 2)]
      : items;
  return [heading, ...shown.map((item) => `    ${printable(item)}`)];
}
