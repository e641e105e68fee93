import { watch } from 'chokidar';
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { PROJECT_FILE_NAME } from '../load/project-file.ts';
import { hasSourceSuffix } from '../load/suffixes.ts';
import type { Configuration } from './configuration.ts';
import { rootsOf } from './sources.ts';

/** A save or a checkout comes as a burst of events, which are reported together. */
const QUIET_MILLISECONDS = 60;
const SETTINGS_FILES = [PROJECT_FILE_NAME, 'pom.xml', 'gradle.properties', 'libs.versions.toml'];

export interface Watcher {
  close(): Promise<void>;
}

/** Whether a change to this file can alter a verdict. */
export function isProjectFile(path: string): boolean {
  return hasSourceSuffix(path) || /\.(class|jar|gradle|kts)$/.test(path) || SETTINGS_FILES.includes(basename(path));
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

  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  const watcher = watch([...watched], {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    ignored: (path) => !isBelowRoot(path) && !leadsToRoot(path) && resolve(path) !== load.directory,
  });
  watcher.on('all', (_, path) => {
    changed.add(resolve(path));
    clearTimeout(timer);
    timer = setTimeout(() => {
      onChange([...changed]);
      changed.clear();
    }, QUIET_MILLISECONDS);
  });
  // A folder that cannot be watched only delays a check: every check compares the disk with what it read.
  watcher.on('error', () => {});
  await new Promise<void>((ready) => watcher.once('ready', ready));
  return {
    close() {
      clearTimeout(timer);
      return watcher.close();
    },
  };
}
