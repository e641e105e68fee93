// Makes the workspace's edits in the editors, where each can be undone. Nothing is written to the disk.
import { isolateHistory } from '@codemirror/commands';
import { tick } from 'svelte';
import type { TextEdit } from '../../core/workspace/protocol.ts';
import { changeOf, rangeOf } from '../model/offsets.ts';
import type { Document } from '../state/document.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { loadDocument } from './navigation.ts';

/**
 * Opens every file that the edits touch, and makes all of them or none. `fits` is given the text that an edit would
 * replace, to notice a file that has changed since the workspace read it.
 */
export async function applyEdits(
  edits: readonly TextEdit[],
  fits: (replaced: string) => boolean = () => true,
): Promise<Document[]> {
  const files = [...new Set(edits.map(({ file }) => file))];
  const documents = await Promise.all(files.map((file) => tabs.find('file', file)?.document ?? loadDocument(file)));
  const editsOf = (document: Document): TextEdit[] => edits.filter(({ file }) => file === document.file);
  for (const document of documents) {
    const { file, text, isReadOnly } = document;
    if (isReadOnly) throw new Error(`${file} lies outside the project, so nothing was changed.`);
    const ranges = editsOf(document).map((edit) => rangeOf(text, edit));
    if (!ranges.every(({ from, to }) => fits(text.sliceString(from, to))))
      throw new Error(`${file} has just changed, so nothing was changed in it or elsewhere. Try again.`);
  }
  for (const document of documents) tabs.add({ kind: 'file', subject: document.file, document });
  await tick();
  for (const document of documents) {
    const changes = editsOf(document).map((edit) => changeOf(document.text, edit));
    document.view?.dispatch({ changes, annotations: isolateHistory.of('full') });
  }
  return documents;
}
