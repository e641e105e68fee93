// Finding and renaming the uses of the name at the cursor.
import { tick } from 'svelte';
import { host } from '../connection.ts';
import { baseName, counted, messageOf } from '../model/words.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import type { Document } from '../state/document.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { references } from '../state/references.svelte.ts';
import { applyEdits } from './edits.ts';
import { movePath, refreshProject, saveAll } from './files.ts';
import { focusActiveTab } from './navigation.ts';

export async function findReferences({ place }: Document): Promise<void> {
  checker.sendEdits();
  const found = await host.request('references', place);
  if (!found) return notices.tell('There is no variable, field, method or class at the cursor.');
  references.show(found);
  if (!preferences.layout.panel) preferences.arrange({ panel: 'problems' });
  await tick();
  document.querySelector<HTMLElement>('#panel [role=listbox]')?.focus();
}

export async function renameSymbol({ place }: Document): Promise<void> {
  checker.sendEdits();
  const target = await host.request('prepareRename', place).catch((error) => notices.tell(messageOf(error)));
  if (!target) return;
  const submit = (name: string): Promise<void> => rename(place, target.name, name);
  const title = `Rename ${target.name}`;
  await dialogs.show({ kind: 'prompt', title, label: 'New name', value: target.name, action: 'Rename', submit });
  await focusActiveTab();
}

async function rename(place: Document['place'], oldName: string, name: string): Promise<void> {
  const { edits, moves } = await host.request('rename', { ...place, name });
  const taken = moves.find(({ to }) => project.listing.files.includes(to));
  if (taken) throw new Error(`${taken.to} already exists.`);
  const documents = await applyEdits(edits, (replaced) => replaced.includes(oldName));
  // Their positions are those of the old text.
  references.reset();
  const summary = `${oldName} is now ${name}, in ${counted(edits.length, 'place')} in ${counted(documents.length, 'file')}.`;
  if (moves.length > 0) {
    // A file that had moved, with the old class still in it, would leave the project broken on disk.
    if (!(await saveAll(documents)))
      return notices.tell(`${summary} No file was moved, as one has changed on disk.`, true);
    for (const { file, to } of moves) await movePath(file, to);
    await refreshProject();
    notices.tell(`${summary} They were saved, and ${moves.map(({ file }) => baseName(file)).join(' and ')} renamed.`);
  } else if (documents.length > 1) notices.tell(`${summary} They are open, and not yet saved.`);
}
