// Quick fixes. The workspace works out their edits, which may lie in other files of a refinement sequence.
import type { Finding, Fix, ParametersOf, Span } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import type { Document } from '../state/document.svelte.ts';
import { popUpMenu } from '../state/menu.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { applyEdits } from './edits.ts';
import { reveal } from './navigation.ts';

const NOT_CHECKED = 'The text has changed. Try again once it has been checked.';

function fixesAt(lines: ParametersOf<'fixes'>): Promise<readonly Fix[]> {
  checker.sendEdits();
  return host.request('fixes', lines);
}

/** For a finding, or without a message for a loop. */
export async function fixesOf({ file, line, column, message }: Partial<Finding>, reason?: string): Promise<Fix[]> {
  const all = file === undefined || line === undefined ? [] : await fixesAt({ file, line, reason });
  return all.filter(({ subject }) => subject.column === column && subject.message === message);
}

/** The fix is looked up afresh, since the text may have changed while it was on show. */
export async function applyFix(subject: Partial<Finding>, wanted: Pick<Fix, 'kind'> & Partial<Fix>): Promise<void> {
  const reason = wanted.kind === 'nowarn' ? await askForReason() : '';
  if (reason === undefined) return;
  const texts = tabs.documents.map((document) => ({ document, text: document.text }));
  const fix = (await fixesOf(subject, reason)).find(
    ({ kind, title }) => kind === wanted.kind && title === (wanted.title ?? title),
  );
  if (!fix || texts.some(({ document, text }) => document.text !== text)) return notices.tell(NOT_CHECKED);
  await applyEdits(fix.edits);
  // An import leaves the user where they were typing. Anything else is shown, as it changes what is proved.
  if (fix.kind === 'import') await reveal({ file: fix.subject.file });
  else await reveal(fix.edits.find(({ file }) => file === fix.subject.file) ?? fix.edits[0]);
}

export function writeInvariants(loop: Pick<Span, 'file' | 'line' | 'column'>): Promise<void> {
  return applyFix(loop, { kind: 'invariants' });
}

/** Offers the fixes of the cursor's line, or else those of its routine. */
export async function quickFix({ place: { file, line }, view, cursor }: Document): Promise<void> {
  const extent = results.now.routineAt(file, line)?.outline.extent;
  const onLine = await fixesAt({ file, line });
  const fixes = onLine.length === 0 && extent ? await fixesAt({ file, ...extent }) : onLine;
  if (fixes.length === 0)
    return notices.tell(results.now.hasMovedOn(file) ? NOT_CHECKED : 'There is no quick fix here.');
  const items = fixes.map((fix) => ({
    label: fix.title,
    keys: fix.subject.line === line ? undefined : `line ${fix.subject.line}`,
    run: () => applyFix(fix.subject, fix),
  }));
  // Two warnings on a line may have one fix.
  const distinct = [...new Map(items.map((item) => [`${item.label} ${item.keys}`, item])).values()];
  const { left = 0, bottom = 0 } = view?.coordsAtPos(cursor) ?? view?.dom.getBoundingClientRect() ?? {};
  popUpMenu.show({ label: 'Quick fixes', at: { x: left, y: bottom + 2 }, groups: [distinct] });
}

function askForReason(): Promise<string | undefined> {
  const label = 'The check will be assumed, not proved. Why can it not fail?';
  const submit = (): Promise<void> => Promise.resolve();
  return dialogs.show({ kind: 'prompt', title: 'Silence the warning', label, value: '', action: 'Add nowarn', submit });
}
