import { watch } from 'chokidar';
import { type Stats, existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { PROJECT_FILE_NAME } from '../load/project-file.ts';
import { hasSourceSuffix } from '../load/suffixes.ts';
import type { Configuration } from './configuration.ts';
import { rootsOf } from './sources.ts';

/** A save or a checkout comes as a burst of events, which are reported together. */
const QUIET_MILLISECONDS = 60;
const SETTINGS_FILES = [PROJECT_FILE_NAME, 'pom.xml', 'gradle.properties', 'libs.versions.toml'];

const OUTPUT_FOLDERS = ['target', 'build'];

export interface Watcher {
  /** How many files and folders it holds a watch on, at most. */
  count(): number;
  close(): Promise<void>;
}

/** Whether a change to this file can alter a verdict. */
export function isProjectFile(path: string): boolean {
  return hasSourceSuffix(path) || /\.(class|jar|gradle|kts)$/.test(path) || SETTINGS_FILES.includes(basename(path));
}

/** The search for inputs leaves these out too. Deeper in a source tree they are packages. */
function isOutputFolder(path: string, roots: readonly string[]): boolean {
  if (!OUTPUT_FOLDERS.includes(basename(path))) return false;
  const beside = ['src', 'pom.xml', 'build.gradle', 'build.gradle.kts'];
  return roots.includes(dirname(path)) || beside.some((name) => existsSync(join(dirname(path), name)));
}

/** Reports the absolute paths that change in a project's folders. Resolves once it is listening. */
export async function watchProject(
  configuration: Configuration,
  onChange: (paths: string[]) => void,
): Promise<Watcher> {
  const { load, projectFile } = configuration;
  // An input file refers to its neighbours, and a class or package is sought from the working folder.
  const folders = rootsOf(configuration).map((path) =>
    !existsSync(path) ? load.directory : statSync(path).isDirectory() ? path : dirname(path),
  );
  const libraries = (load.classPath ?? []).map((path) => resolve(load.directory, path));
  const roots = [
    ...new Set([
      ...(folders.length > 0 ? folders : [load.directory]),
      ...libraries,
      ...(projectFile ? [projectFile] : []),
    ]),
  ];
  // A branch switch may remove a root and write it back, which only a watch on the folders above it can see.
  const isInProject = (path: string): boolean =>
    !relative(load.directory, path).startsWith('..') && !isAbsolute(relative(load.directory, path));
  const watched = new Set(roots.map((root) => (isInProject(root) ? load.directory : root)));
  const leadsToRoot = (path: string): boolean => roots.some((root) => `${root}${sep}`.startsWith(resolve(path) + sep));
  const isBelowRoot = (path: string): boolean =>
    roots.some(
      (root) =>
        !relative(root, path)
          .split(sep)
          .some((name) => name[0] === '.' || name === 'node_modules'),
    );

  // On macOS each watched file takes a descriptor.
  const hasOwnWatch = (path: string): boolean => isProjectFile(path) && !path.endsWith('.class');
  const isIgnored = (path: string, stats?: Stats): boolean => {
    if (leadsToRoot(path) || resolve(path) === load.directory) return false;
    if (!isBelowRoot(path)) return true;
    // A root inside an output folder, as for generated sources, is watched, but not its neighbours.
    const isInOutput = (folder: string): boolean =>
      !roots.includes(folder) &&
      folder !== dirname(folder) &&
      (isOutputFolder(folder, roots) || isInOutput(dirname(folder)));
    return (!!stats?.isFile() && !hasOwnWatch(path)) || isInOutput(resolve(path));
  };

  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch([...watched], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: isIgnored,
  });
  const note = (path: string): void => {
    changed.add(resolve(path));
    clearTimeout(timer);
    timer = setTimeout(() => {
      onChange([...changed]);
      changed.clear();
    }, QUIET_MILLISECONDS);
  };
  watcher.on('all', (_, path) => note(path));
  // The watch on a folder tells of the files that have none of their own.
  watcher.on('raw', (_, name, details) => {
    const { watchedPath } = details as { watchedPath?: string };
    const path = name && watchedPath && basename(watchedPath) !== name ? resolve(watchedPath, name) : undefined;
    if (path && !hasOwnWatch(path) && isBelowRoot(path) && !isOutputFolder(path, roots)) note(path);
  });
  // A folder that cannot be watched only delays a check: every check compares the disk with what it read.
  watcher.on('error', () => {});
  await new Promise<void>((ready) => watcher.once('ready', ready));
  return {
    count: () => Object.values(watcher.getWatched()).flat().length,
    close() {
      clearTimeout(timer);
      return watcher.close();
    },
  };
}
