import type { Diagnostic } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { isWarningKind } from '../../core/source/warning-kinds.ts';
import type { Finding } from '../../core/workspace/results.ts';
import { applyFix, fixesOf } from '../actions/fixes.ts';
import { openView, revealFor } from '../actions/navigation.ts';
import { offsetOf } from '../model/offsets.ts';
import { baseName } from '../model/words.ts';
import { element, link } from './elements.ts';

const SEVERITY = { fatal: 'error', error: 'error', warning: 'warning', caution: 'info' } as const;

export function diagnosticOf(finding: Finding, text: Text): Diagnostic {
  const { line = 1, column = 1, endLine, endColumn = column, message } = finding;
  const from = offsetOf(text, line, column);
  // A squiggle under a whole loop or method would hide the code.
  const to = endLine === line ? offsetOf(text, line, endColumn) : text.lineAt(from).to;
  return { from, to, severity: SEVERITY[finding.severity], message, renderMessage: () => messageOf(finding) };
}

function messageOf(finding: Finding): HTMLElement {
  const { message, kind, related } = finding;
  const links = related.map((note) =>
    link(`${note.message} (${baseName(note.file)}:${note.line})`, () => revealFor(finding, note)),
  );
  if (kind && isWarningKind(kind)) links.push(link(`About ${kind} warnings`, () => openView('help', kind)));
  const heading = element('div', '', message);
  void fixesOf(finding).then((fixes) =>
    heading.after(...fixes.map((fix) => link(fix.title, () => applyFix(finding, fix)))),
  );
  return element('div', 'cm-finding', heading, ...links);
}
