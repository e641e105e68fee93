// Saving, closing, creating, renaming and deleting. None of these drops unsaved text without asking.
import { host } from '../connection.ts';
import { firstText } from '../model/file-tree.ts';
import { PROJECT_FILE, baseName, folderOf, isSourceFile } from '../model/words.ts';
import { accepted } from '../state/baseline.svelte.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { Document } from '../state/document.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { type Tab, tabs } from '../state/tabs.svelte.ts';
import { focusActiveTab, reveal } from './navigation.ts';

/** Gives false where the disk has changed, and the user must first choose between the two texts. */
export async function save(document: Document): Promise<boolean> {
  if (document.isReadOnly) return true;
  if (document.conflict?.file === null) document.resolve('mine');
  if (!(await document.save())) {
    await reveal({ file: document.file });
    return false;
  }
  if (document.file === PROJECT_FILE) await refreshProject();
  else if (isSourceFile(document.file) && preferences.settings?.checkWhen === 'saving') checker.update('saving');
  return true;
}

export async function saveAll(documents = tabs.documents): Promise<boolean> {
  for (const document of documents) if (document.isDirty && !(await save(document))) return false;
  return true;
}

/** Follows a change to the project's files or settings. */
export async function refreshProject(): Promise<void> {
  project.info = await host.request('project', {});
  checker.update('saving');
  await project.listFiles();
  await accepted.load();
}

/** Asks about unsaved text. Gives false where the documents must stay open. */
export async function release(documents: Document[]): Promise<boolean> {
  const dirty = documents.filter((document) => document.isDirty);
  if (dirty.length > 0) {
    const answer = await dialogs.show({
      kind: 'question',
      title: `Save the changes to ${dirty.length === 1 ? baseName(dirty[0].file) : `${dirty.length} files`}?`,
      message: 'They are lost if you do not save them.',
      choices: ['Save', 'Don’t Save'],
    });
    if (answer === undefined || (answer === 'Save' && !(await saveAll(dirty)))) return false;
  }
  await Promise.all(documents.map((document) => document.discard()));
  return true;
}

export async function closeTabs(closing: readonly Tab[]): Promise<void> {
  if (!(await release(closing.flatMap((tab) => tab.document ?? [])))) return;
  for (const tab of closing) tabs.remove(tab);
  await focusActiveTab();
}

export async function newFile(folder: string): Promise<void> {
  const packageAt = (file: string): string =>
    results.now.files.find(({ outline }) => folderOf(outline.file) === folderOf(file))?.outline.types[0]?.packageName ??
    '';
  let created: string | undefined;
  await askForPath('New file', 'Create', `${folder}Name.java`, async (file) => {
    created = await host.request('createFile', { file, text: firstText(file, packageAt(file)) });
  });
  if (created !== undefined) await reveal({ file: created });
}

export async function newRefinement(type: string): Promise<void> {
  checker.sendEdits();
  const file = await host.request('createRefinement', { type });
  await Promise.all([refreshProject(), reveal({ file })]);
}

export async function saveAs(document: Document): Promise<void> {
  const suggested = document.isReadOnly ? baseName(document.file) : document.file;
  await askForPath('Save as', 'Save', suggested, async (file) => {
    const { format } = document;
    const version = await host.request('saveFile', { file, text: document.text.toString(), format, expected: null });
    if (version === null) throw new Error(`${file} already exists. Choose another name, or delete it first.`);
    await moveTab(document, file, false);
  });
}

export function renamePath(path: string): Promise<void> {
  return askForPath(`Rename ${baseName(path)}`, 'Rename', path, (to) => movePath(path, to));
}

/** A file or a folder. Open files follow it, with their unsaved text. */
export async function movePath(path: string, to: string): Promise<void> {
  const renamed = await host.request('renameFile', { file: path, to });
  for (const document of documentsBelow(path)) {
    await moveTab(document, renamed + document.file.slice(path.length), document.isDirty);
  }
}

export async function deletePath(path: string): Promise<void> {
  const isFolder = project.listing.folders.includes(path);
  const unsaved = documentsBelow(path).some((document) => document.isDirty) ? ', with its unsaved changes' : '';
  const answer = await dialogs.show({
    kind: 'question',
    title: `Delete ${baseName(path)}?`,
    message: `The ${isFolder ? 'folder and everything in it' : 'file'} will be deleted for good${unsaved}.`,
    choices: ['Delete'],
    isDestructive: true,
  });
  if (answer === undefined) return;
  await host.request('deleteFile', { file: path });
  for (const document of documentsBelow(path)) {
    tabs.remove(tabs.find('file', document.file)!);
    await document.discard();
  }
  await refreshProject();
}

export async function askForPath(
  title: string,
  action: string,
  value: string,
  use: (path: string) => Promise<void>,
): Promise<void> {
  const submit = (path: string): Promise<void> => use(path.replaceAll('\\', '/').replace(/^(\.\/)+/, ''));
  const answer = await dialogs.show({ kind: 'prompt', title, label: 'Path in the project', value, action, submit });
  if (answer !== undefined) await refreshProject();
}

function documentsBelow(path: string): Document[] {
  return tabs.documents.filter(({ file }) => file === path || file.startsWith(`${path}/`));
}

async function moveTab(old: Document, file: string, keepsText: boolean): Promise<void> {
  if (file === old.file) return;
  const onDisk = await host.request('readFile', { file });
  const document = new Document(file, onDisk);
  if (keepsText) document.recover(old.text.toString(), old.conflict ? null : (onDisk?.version ?? null), onDisk);
  document.moveCursor(old.cursor);
  tabs.replace(tabs.find('file', old.file)!, { kind: 'file', subject: file, document });
  await Promise.all([document.keepUnsaved(), old.discard()]);
}
