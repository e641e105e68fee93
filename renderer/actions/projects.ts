// Opening, creating and closing projects.
import type { OpenedProject, StoredTab, UnsavedText } from '../../core/host/protocol.ts';
import { htmlReport } from '../../core/report/html.ts';
import { MOST_FILES_OF_SMALL_PROJECT } from '../../core/source/test-sources.ts';
import { bridge, host } from '../connection.ts';
import { baseName, folderOf, isSourceFile } from '../model/words.ts';
import { accepted } from '../state/baseline.svelte.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { Document } from '../state/document.svelte.ts';
import { inspection } from '../state/inspection.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { NO_FILES, project } from '../state/project.svelte.ts';
import { references } from '../state/references.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { type Tab, tabs } from '../state/tabs.svelte.ts';
import { visits } from '../state/visits.svelte.ts';
import { release } from './files.ts';
import { loadDocument, openView, reveal } from './navigation.ts';

export async function start(): Promise<void> {
  const startup = (project.startup = await host.request('start', {}));
  preferences.settings = startup.settings;
  if (startup.layout) preferences.layout = startup.layout;
  if (startup.path === undefined) project.isOpening = false;
  else await openPath(startup.path);
}

/** A folder or a file. A file of the open project only gets a tab. */
export async function openPath(path: string): Promise<void> {
  if (project.info && project.listing.files.includes(project.nameOf(path)))
    return reveal({ file: project.nameOf(path) });
  if (path === project.info?.folder || !(await leaveProject())) return;
  project.isOpening = true;
  try {
    const opened = await host.request('openProject', { path });
    await restoreTabs(opened);
    project.info = opened.info;
    // In a large project the file that the user asked for would otherwise wait its turn.
    if (opened.file !== undefined) checker.focus = { file: opened.file, line: 1 };
    checker.update('saving');
    if (opened.file !== undefined) await reveal({ file: opened.file });
    await Promise.all([project.listFiles(), accepted.load()]);
    const isLarge = project.listing.files.filter(isSourceFile).length > MOST_FILES_OF_SMALL_PROJECT;
    if (isLarge && !tabs.active) openView('overview');
  } finally {
    // A failure leads back to the welcome view, whose list of recent projects has moved on.
    if (!project.info) project.startup = await host.request('start', {});
    project.isOpening = false;
  }
}

export async function closeProject(): Promise<void> {
  if (!(await leaveProject())) return;
  await host.request('closeProject', {});
  project.startup = await host.request('start', {});
}

export async function closeWindow(): Promise<void> {
  if (await release(tabs.documents)) window.close();
}

export async function openFolder(): Promise<void> {
  const folder = await chooseFolder('Open folder');
  if (folder !== undefined) await openPath(folder);
}

export async function openExample(name: string): Promise<void> {
  await openPath(await host.request('copyExample', { name }));
}

export async function newProject(): Promise<void> {
  const parent = await chooseFolder('Choose where the new project goes');
  if (parent === undefined) return;
  let created: string | undefined;
  const submit = async (name: string): Promise<string> =>
    (created = await host.request('createProject', { parent, name }));
  await dialogs.show({ kind: 'prompt', title: 'New project', label: 'Name', value: '', action: 'Create', submit });
  if (created !== undefined) await openPath(created);
}

export async function forgetRecent(path: string): Promise<void> {
  await host.request('forgetRecent', { path });
  const { startup } = project;
  project.startup = startup && { ...startup, recent: startup.recent.filter((folder) => folder !== path) };
}

export function openDropped(file: File): void {
  if (bridge) bridge.openDropped(file);
  else notices.tell(`A browser does not tell a page where ${file.name} is. Use Open Folder instead.`);
}

export async function exportReport(): Promise<void> {
  const { report, sources } = await host.request('report', {});
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([htmlReport(report, sources)], { type: 'text/html' }));
  link.download = `${baseName(project.info?.folder ?? 'escj')}-report.html`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function rememberTabs(): void {
  if (project.info) void host.request('rememberTabs', { tabs: tabs.stored });
}

export async function chooseFolder(title: string): Promise<string | undefined> {
  if (bridge) return (await host.request('chooseFolder', {})) ?? undefined;
  return dialogs.show({ kind: 'folder', title, start: project.info && folderOf(project.info.folder) });
}

async function leaveProject(): Promise<boolean> {
  if (!(await release(tabs.documents))) return false;
  rememberTabs();
  project.info = undefined;
  project.listing = NO_FILES;
  for (const state of [tabs, checker, results, references, runs, visits]) state.reset();
  inspection.choose(undefined);
  return true;
}

async function restoreTabs({ tabs: stored, recovered }: OpenedProject): Promise<void> {
  const unsaved = await Promise.all(recovered.map(recover));
  const restore = async ({ kind, subject, cursor = 0 }: StoredTab): Promise<Tab[]> => {
    if (kind !== 'file') return [{ kind, subject }];
    // A file that has gone since has no tab.
    const document = unsaved.find(({ file }) => file === subject) ?? (await loadDocument(subject).catch(() => null));
    document?.moveCursor(cursor);
    return document ? [{ kind, subject, document }] : [];
  };
  for (const tab of (await Promise.all(stored.map(restore))).flat()) tabs.open(tab);
  for (const document of unsaved) tabs.open({ kind: 'file', subject: document.file, document });
  const active = stored.find((tab) => tab.active);
  tabs.active = (active && tabs.find(active.kind, active.subject)) ?? tabs.active;
  const names = unsaved.filter((document) => document.isDirty).map(({ file }) => baseName(file));
  if (names.length > 0) notices.tell(`Unsaved changes to ${names.join(', ')} were recovered.`);
}

async function recover({ file, text, base }: UnsavedText): Promise<Document> {
  // Text whose file can no longer be read is still the user's, and can be saved under another name.
  const onDisk = await host.request('readFile', { file }).catch(() => null);
  const document = new Document(file, onDisk);
  document.recover(text, base, onDisk);
  return document;
}
