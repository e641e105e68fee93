// The report as one page that loads nothing and runs nothing. It needs nothing from Node, so the IDE exports it too.
import type { Excerpt, Finding, Report, RoutineReport, Span, Verdict, Step } from '../workspace/results.ts';
import { markup } from './escape.ts';
import { pathsOf, replayText, valueText } from './finding-text.ts';
import { HTML_STYLE } from './html-style.ts';
import { count } from './text.ts';

const SYMBOLS: Record<Verdict, string> = {
  verified: '✓',
  bounded: '◐',
  warnings: '✗',
  unknown: '?',
  unsupported: '⊘',
  vacuous: '∅',
  error: '!',
  'no-body': '–',
};

/** Names a place, and links to its line where the page holds the file. */
type Link = (place: Partial<Span>) => string;

/** `sources` holds the text of each file to show, under the name that the report gives it. */
export function htmlReport(report: Report, sources: Readonly<Record<string, string>>): string {
  const numbers = new Map(Object.keys(sources).map((file, index) => [file, index]));
  const link: Link = ({ file = '', line }) => {
    const text = markup(line === undefined ? file : `${file}:${line}`);
    return numbers.has(file) ? `<a href="#f${numbers.get(file)}-${Number(line ?? 1)}">${text}</a>` : text;
  };
  const { routines, diagnostics, summary } = report;
  const counts = (Object.entries(summary.verdicts) as [Verdict, number][])
    .filter(([, number]) => number > 0)
    .map(([verdict, number]) => `<span>${number} ${verdictLabel(verdict)}</span>`);
  const totals = [
    count(routines.length, 'routine'),
    count(summary.warnings, 'warning'),
    count(summary.errors, 'error'),
    count(summary.cautions, 'caution'),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ESC Workbench report</title>
<style>${HTML_STYLE}</style>
</head>
<body>
<main>
<h1>ESC Workbench report</h1>
<p class="faint">${totals.join(', ')}</p>
<p class="counts">${counts.join(' ')}</p>
${diagnostics.length > 0 ? '<h2>Problems</h2>' : ''}
${diagnostics.map((finding) => findingArticle(finding, link)).join('\n')}
<h2>Verdicts</h2>
<table>
<tr><th>Verdict</th><th>Routine</th><th>Place</th></tr>
${routines.map((routine) => routineRow(routine, link)).join('\n')}
</table>
${numbers.size > 0 ? '<h2>Source</h2>' : ''}
${[...numbers].map(([file, number]) => sourceListing(file, number, sources[file], diagnostics)).join('\n')}
</main>
</body>
</html>
`;
}

function verdictLabel(verdict: Verdict): string {
  return `<span class="label ${markup(verdict)}">${SYMBOLS[verdict]} ${markup(verdict)}</span>`;
}

function code(text: string): string {
  return `<code>${markup(text)}</code>`;
}

function list(tag: 'ul' | 'ol', items: readonly string[]): string {
  return `<${tag}>${items.map((item) => `<li>${item}</li>`).join('')}</${tag}>`;
}

function routineRow({ id, verdict, assumptions, baselined, ...place }: RoutineReport, link: Link): string {
  const title = `<summary class="faint">${count(assumptions.length, 'assumption')}</summary>`;
  const trusted = assumptions.length > 0 ? `<details>${title}${list('ul', assumptions.map(markup))}</details>` : '';
  const accepted = baselined ? ' <span class="faint">in the baseline</span>' : '';
  return `<tr><td>${verdictLabel(verdict)}${accepted}</td><td>${code(id)}${trusted}</td><td>${link(place)}</td></tr>`;
}

function findingArticle(finding: Finding, link: Link): string {
  const { severity, kind, message, routine, excerpt, conjunct, counterexample, suggestion } = finding;
  const heading = finding.candidate ? 'Candidate counterexample, which may not fail when it is run' : 'Counterexample';
  const stepItem = (step: Step): string =>
    `${link(step)} ${markup(step.message)} ${code(step.values.map(valueText).join(', '))}`;
  const parts = [
    `<p><span class="label">${markup(kind ? `${severity} ${kind}` : severity)}</span> ${markup(message)}</p>`,
    `<p class="faint">${link(finding)}${routine ? ` in ${code(routine)}` : ''}${finding.baselined ? ', in the baseline' : ''}</p>`,
    excerpt && excerptBlock(excerpt, finding),
    ...finding.related.map(
      (related) =>
        `<p class="faint">${link(related)} ${markup(related.message)}</p>${excerptBlock(related.excerpt, related)}`,
    ),
    conjunct && `<p>The part that is false: ${code(conjunct.text)}</p>`,
    counterexample.length > 0 && `<p>${heading}:</p>${list('ul', counterexample.map(valueText).map(code))}`,
    ...pathsOf(finding).map(
      ([title, trace]) => trace.length > 0 && `<p>${title}</p>${list('ol', trace.map(stepItem))}`,
    ),
    finding.replay && `<p>${markup(replayText(finding.replay))}</p>`,
    suggestion && `<p>Suggestion: ${code(suggestion)}</p>`,
  ];
  return `<article class="${markup(severity)}">${parts.filter(Boolean).join('\n')}</article>`;
}

function excerptBlock({ text, column }: Excerpt, span: Partial<Span>): string {
  const start = column - 1;
  const end = span.endLine === span.line ? start + (span.endColumn ?? 0) - (span.column ?? 0) : text.length;
  const [before, inside, after] = [text.slice(0, start).trimStart(), text.slice(start, end), text.slice(end)].map(
    markup,
  );
  return `<pre tabindex="0">${before}<mark>${inside}</mark>${after}</pre>`;
}

function sourceListing(file: string, number: number, text: string, findings: readonly Finding[]): string {
  const flagged = new Set(findings.filter((finding) => finding.file === file).map((finding) => finding.line));
  const lines = text
    .replace(/(\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .map((line, index) => {
      return `<li id="f${number}-${index + 1}"${flagged.has(index + 1) ? ' class="flagged"' : ''}>${markup(line)}</li>`;
    });
  const listing = `<ol class="source" tabindex="0">${lines.join('')}</ol>`;
  return `<details${flagged.size > 0 ? ' open=""' : ''}><summary>${code(file)}</summary>${listing}</details>`;
}
