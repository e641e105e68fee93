// Opening files and moving about in them.
import { EditorView } from '@codemirror/view';
import { tick } from 'svelte';
import { compare } from '../../core/workspace/assemble.ts';
import type { Finding } from '../../core/workspace/results.ts';
import { host } from '../connection.ts';
import { offsetOf } from '../model/offsets.ts';
import { isClassFile } from '../model/words.ts';
import { checker } from '../state/checker.svelte.ts';
import { Document } from '../state/document.svelte.ts';
import { inspection } from '../state/inspection.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { type Tab, tabs } from '../state/tabs.svelte.ts';
import { visits } from '../state/visits.svelte.ts';

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** What is not among the project's files may be a library's, which only the workspace can read. */
export async function loadDocument(file: string): Promise<Document> {
  // A class file may lie in the project's folder, and is still no text to edit.
  const declarations = isClassFile(file) ? await host.request('source', { file }) : null;
  if (declarations) return new Document(file, declarations.text);
  const read = host.request('readFile', { file });
  const content = await read.catch(() => null);
  if (content) return new Document(file, content);
  const source = await host.request('source', { file });
  if (source) return new Document(file, source.text);
  await read;
  throw new Error(`Could not open ${file}: there is no such file.`);
}

async function openFile(file: string): Promise<Document> {
  const document = tabs.find('file', file)?.document ?? (await loadDocument(file));
  const tab = tabs.open({ kind: 'file', subject: file, document });
  await tick();
  return tab.document ?? document;
}

export function openView(kind: Exclude<Tab['kind'], 'file'>, subject = ''): void {
  showTab({ kind, subject });
  void focusActiveTab();
}

export function showTab(tab: Tab): void {
  visits.leaveFor(tab);
  tabs.open(tab);
}

/** Back or forward. A file that has gone since is passed over. */
export async function revisit(way: 'back' | 'forward'): Promise<void> {
  const visit = visits.step(way);
  if (!visit) return;
  if (visit.kind === 'file') return moveTo({ ...visit, file: visit.subject }, true).catch(() => revisit(way));
  tabs.open({ kind: visit.kind, subject: visit.subject });
  await focusActiveTab();
}

export function stepThroughTabs(by: 1 | -1): void {
  tabs.step(by);
  void focusActiveTab();
}

/** A tab that is hidden or closed loses the focus, which would otherwise go nowhere. */
export async function focusActiveTab(): Promise<void> {
  await tick();
  const view = tabs.active?.document?.view;
  (view ?? document.querySelector<HTMLElement>('[role=tabpanel]:not([inert]) > section'))?.focus();
}

/** Puts the cursor at a place. A list that is being stepped through keeps the focus. */
export function reveal(place: Place, takesFocus = true): Promise<void> {
  visits.leaveFor({ kind: 'file', subject: place.file, ...(place.line !== undefined && { line: place.line }) });
  return moveTo(place, takesFocus);
}

async function moveTo({ file, line, column = 1 }: Place, takesFocus: boolean): Promise<void> {
  const { view } = await openFile(file);
  if (view && line !== undefined) {
    const anchor = offsetOf(view.state.doc, line, column);
    const { top } = view.lineBlockAt(anchor);
    const { scrollTop, clientHeight } = view.scrollDOM;
    const isInSight = scrollTop <= top && top + 2 * view.defaultLineHeight <= scrollTop + clientHeight;
    const effects = EditorView.scrollIntoView(anchor, { y: isInSight ? 'nearest' : 'center' });
    view.dispatch({ selection: { anchor }, effects });
  }
  if (takesFocus) view?.focus();
}

export async function revealRoutine(id: string, takesFocus = true): Promise<void> {
  const routine = results.now.routine(id);
  if (routine) await reveal(routine.outline, takesFocus);
  inspection.choose(id);
}

export async function revealFinding(finding: Finding, takesFocus = true): Promise<void> {
  if (finding.file !== undefined) await reveal({ ...finding, file: finding.file }, takesFocus);
  if (finding.routine !== undefined) inspection.choose(finding.routine, finding);
}

/** Shows a place that a warning refers to, and stays with that warning. */
export async function revealFor(finding: Finding, place: Place, step?: number): Promise<void> {
  // Back should lead out of a path, not through each of its steps.
  await (step === undefined ? reveal(place) : moveTo(place, false));
  inspection.choose(finding.routine, finding, step);
}

export async function stepThroughPath(by: 1 | -1): Promise<void> {
  const { warning, step } = inspection;
  if (!warning || warning.trace.length === 0) return;
  const last = warning.trace.length - 1;
  const next = step === undefined ? (by === 1 ? 0 : last) : Math.min(Math.max(step + by, 0), last);
  await revealFor(warning, warning.trace[next], next);
}

/** Goes round the project's problems, from the cursor. */
export async function stepThroughProblems(by: 1 | -1): Promise<void> {
  const here = tabs.active?.document?.place ?? { file: '', line: 0, column: 0 };
  const findings = results.now.problems.flatMap(({ finding }) => (finding.line === undefined ? [] : finding));
  const ordered = by === 1 ? findings : findings.toReversed();
  const side = ({ file = '', line = 0, column = 0 }: Finding): number =>
    Math.sign(compare(file, here.file) || line - here.line || column - here.column);
  const next = ordered.find((finding) => side(finding) === by) ?? ordered.at(0);
  if (next) await revealFinding(next);
}

export async function goToDefinition(place: Required<Place>): Promise<void> {
  checker.sendEdits();
  const span = await host.request('definition', place);
  if (span) await reveal(span);
  else notices.tell('No declaration is known for the name at the cursor.');
}

/** Moves the focus to the next of the window's parts. */
export function focusNextPart(): void {
  const parts = [...document.querySelectorAll<HTMLElement>('[data-part]')];
  const next = parts[(parts.findIndex((part) => part.contains(document.activeElement)) + 1) % parts.length];
  const targets = ['.cm-content', '[role=tree], [role=listbox]', 'input, button'].flatMap((selector) => [
    ...(next?.querySelectorAll<HTMLElement>(selector) ?? []),
  ]);
  targets.find((target) => !target.closest('[inert]'))?.focus();
}
