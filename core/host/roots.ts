import { lstatSync, realpathSync } from 'node:fs';
import nativePaths, { type PlatformPath, basename, dirname, join, relative, resolve, sep } from 'node:path';
import { SOURCE_SUFFIXES } from '../load/suffixes.ts';

export function isWithin(folder: string, path: string, paths: PlatformPath = nativePaths): boolean {
  const way = paths.relative(folder, path);
  return way.split(paths.sep)[0] !== '..' && !paths.isAbsolute(way);
}

/** Where a path leads once links are followed. Its last parts need not exist. */
function realPath(path: string): string {
  // This throws at a link that leads nowhere, through which a write could land anywhere.
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

/** The part of the disk that the page may read and write. */
export class Roots {
  readonly folder: string;
  readonly #others: readonly string[];

  /** `others` come from `escj.json`, which anyone may have written, so they admit only Java and specification files. */
  constructor(folder: string, others: readonly string[]) {
    this.folder = folder;
    this.#others = others;
  }

  /** The absolute path of a file that may be read and written. Throws for any other. */
  admit(file: string): string {
    const path = resolve(this.folder, file);
    const real = realPath(path);
    const isSource = SOURCE_SUFFIXES.some((suffix) => real.endsWith(suffix));
    const roots = [this.folder, ...(isSource ? this.#others : [])];
    if (!roots.some((root) => isWithin(realPath(root), real))) throw new Error('it lies outside the project');
    return path;
  }

  /** As `admit`, for renaming and deleting: these act on a link itself, and only inside the project's folder. */
  admitEntry(file: string): string {
    const path = resolve(this.folder, file);
    if (!isWithin(realPath(this.folder), realPath(dirname(path)))) throw new Error('it lies outside the project');
    return path;
  }

  /** The name by which results know a path. */
  nameOf(path: string): string {
    return isWithin(this.folder, path) ? relative(this.folder, path).split(sep).join('/') : path;
  }
}
