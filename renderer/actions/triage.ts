// Getting through the warnings of code that has no contracts: accepting them, or having contracts written.
import { host } from '../connection.ts';
import { accepted } from '../state/baseline.svelte.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { applyEdits } from './edits.ts';
import { refreshProject } from './files.ts';
import { reveal } from './navigation.ts';

export async function updateBaseline(): Promise<void> {
  const file = await accepted.update();
  await refreshProject();
  notices.tell(`${file} now accepts today’s warnings.`);
}

/** For one file, or else for all that are not tests. */
export async function annotate(file?: string): Promise<void> {
  checker.sendEdits();
  const texts = tabs.documents.map((document) => ({ document, text: document.text }));
  const hasChanged = (): boolean => texts.some(({ document, text }) => document.text !== text);
  const hunks = await checker.during(host.request('annotate', { file }));
  if (!hunks || hasChanged()) return notices.tell('The search for contracts was cancelled.');
  if (hunks.length === 0) return notices.tell('There is nothing to annotate.');
  const chosen = new Set(hunks);
  if ((await dialogs.show({ kind: 'review', hunks, chosen })) === undefined || chosen.size === 0) return;
  if (hasChanged()) return notices.tell('The text has changed, so nothing was added.');
  const edits = hunks.filter((hunk) => chosen.has(hunk));
  await applyEdits(edits);
  await reveal(edits[0]);
}
