import type { LoadContext } from './context.ts';
import { isListedName } from './suffixes.ts';

/** A file on the disk or in an archive. */
export interface Entry {
  readonly location: string;
  readonly fileName: string;
  readonly isBundled?: boolean;
  /** Throws an `InputError` where the file cannot be read. */
  read(): Uint8Array;
  unsavedText(): string | undefined;
  /** In milliseconds. */
  modified(): number;
}

/** One element of a path: a tree of packages. */
export interface Root {
  /** Case counts, also on disks where it does not. */
  find(packageName: string, fileName: string): Entry | undefined;
  /** The names of the files in a package. */
  fileNames(packageName: string): readonly string[];
  /** Whether the package, or one below it, is here. */
  hasPackage(packageName: string): boolean;
  /** For an editor's lists, so it may leave out what lies deep in a very large folder. */
  allFiles(): ListedFile[];
}

export interface ListedFile {
  readonly packageName: string;
  readonly fileName: string;
}

/** The class path may be a home folder. */
const MOST_LISTED_FOLDERS = 3000;

export function diskEntry({ files, paths }: LoadContext, location: string, isBundled = false): Entry {
  return {
    location,
    fileName: paths.basename(location).normalize(),
    isBundled,
    read: () => files.read(location),
    unsavedText: () => files.unsavedText(location),
    modified: () => files.status(location)?.modified ?? 0,
  };
}

export function packageSegments(packageName: string): string[] {
  return packageName === '' ? [] : packageName.split('.');
}

export class FolderRoot implements Root {
  readonly #context: LoadContext;
  readonly #folder: string;
  readonly #base: readonly string[];
  readonly #isBundled: boolean;
  readonly #folders = new Map<string, string | undefined>();

  /** `basePackage` is the package that the folder itself holds, for sources that lie in no tree of packages. */
  constructor(context: LoadContext, folder: string, { basePackage = '', isBundled = false } = {}) {
    this.#context = context;
    this.#folder = folder;
    this.#base = packageSegments(basePackage);
    this.#isBundled = isBundled;
  }

  find(packageName: string, fileName: string): Entry | undefined {
    const folder = this.#folderOf(packageName);
    if (folder === undefined) return undefined;
    const context = this.#context;
    const stored = this.#storedName(folder, fileName, 'file');
    if (stored) return diskEntry(context, context.paths.join(folder, stored), this.#isBundled);
    // A record of a listing covers the usual suffixes only, so any other name must be seen to be missing.
    if (!isListedName(fileName)) context.files.status(context.paths.join(folder, fileName));
    return undefined;
  }

  fileNames(packageName: string): string[] {
    const folder = this.#folderOf(packageName);
    const files = folder === undefined ? [] : this.#context.children(folder, 'file');
    return files.map((file) => this.#context.paths.basename(file));
  }

  hasPackage(packageName: string): boolean {
    return `${this.#base.join('.')}.`.startsWith(`${packageName}.`) || this.#folderOf(packageName) !== undefined;
  }

  allFiles(): ListedFile[] {
    const { paths } = this.#context;
    const packages = [this.#base.join('.')];
    // The list grows while it is read.
    for (const parent of packages) {
      const folder = packages.length < MOST_LISTED_FOLDERS ? this.#folderOf(parent) : undefined;
      const names =
        folder === undefined ? [] : this.#context.children(folder, 'folder').map((each) => paths.basename(each));
      for (const name of names.filter((each) => /^[\p{ID_Continue}]+$/u.test(each) && each !== 'node_modules'))
        packages.push([...packageSegments(parent), name].join('.'));
    }
    return packages.flatMap((packageName) =>
      this.fileNames(packageName).map((fileName) => ({ packageName, fileName })),
    );
  }

  #folderOf(packageName: string): string | undefined {
    if (!this.#folders.has(packageName)) this.#folders.set(packageName, this.#descend(packageSegments(packageName)));
    return this.#folders.get(packageName);
  }

  #descend(segments: readonly string[]): string | undefined {
    if (this.#base.some((segment, index) => segments[index] !== segment)) return undefined;
    let folder = this.#folder;
    for (const segment of segments.slice(this.#base.length)) {
      const stored = this.#storedName(folder, segment, 'folder');
      if (stored === undefined) return undefined;
      folder = this.#context.paths.join(folder, stored);
    }
    return folder;
  }

  /** macOS may store an accented name in its decomposed form. */
  #storedName(folder: string, name: string, kind: 'file' | 'folder'): string | undefined {
    const listing = this.#context.list(folder);
    return [name, name.normalize('NFD')].find((form) => listing?.get(form) === kind);
  }
}

export function findIn(roots: readonly Root[], packageName: string, fileName: string): Entry | undefined {
  for (const root of roots) {
    const entry = root.find(packageName, fileName);
    if (entry) return entry;
  }
  return undefined;
}
