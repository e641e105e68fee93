import { type Dirent, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { causeOf } from './failures.ts';
import type { FileListing, FolderListing } from './protocol.ts';

/** A home folder that was opened by mistake must not hang the application. */
const MOST_ENTRIES = 50_000;

const isShown = ({ name }: Dirent): boolean => !name.startsWith('.') && name !== 'node_modules';

/** Everything below a folder, but for hidden files and `node_modules`. Links are listed, and not followed. */
export async function listFiles(root: string): Promise<FileListing> {
  const [files, folders]: string[][] = [[], ['']];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_ENTRIES) return { files, folders: folders.slice(1), truncated: true };
    const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries.filter(isShown)) {
      (entry.isDirectory() ? folders : files).push(folder ? `${folder}/${entry.name}` : entry.name);
    }
  }
  return { files, folders: folders.slice(1), truncated: false };
}

/** The names of the folders in a folder, for choosing a project where there is no native dialog. */
export async function listFolders(given: string): Promise<FolderListing> {
  const path = resolve(given);
  const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw new Error(`Could not list ${path}: ${causeOf(error)}.`);
  });
  const folders = entries
    .filter((entry) => isShown(entry) && (entry.isDirectory() || isFolder(join(path, entry.name))))
    .map(({ name }) => ({ name, path: join(path, name) }))
    .sort((a, b) => a.name.localeCompare(b.name));
  return { path, parent: dirname(path) === path ? undefined : dirname(path), folders };
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
