import { NEWEST_RELEASE } from './class-files/class-file.ts';
import type { LoadContext } from './context.ts';
import type { Entry, ListedFile, Root } from './roots.ts';
import { ZipFile } from './zip.ts';

interface Contents {
  readonly zip: ZipFile;
  /** For each package, the full names of its entries by file name. Packages that only hold others are empty. */
  readonly packages: ReadonlyMap<string, ReadonlyMap<string, string>>;
}

/** A jar, opened when it is first searched. One that cannot be opened is reported, and holds nothing. */
export class JarRoot implements Root {
  readonly #context: LoadContext;
  readonly #path: string;
  #opened: { readonly contents: Contents | undefined } | undefined;

  constructor(context: LoadContext, path: string) {
    this.#context = context;
    this.#path = path;
  }

  find(packageName: string, fileName: string): Entry | undefined {
    const contents = this.#contents();
    const name = contents?.packages.get(packageName)?.get(fileName);
    const record = name === undefined ? undefined : contents?.zip.entries.get(name);
    if (!contents || record === undefined) return undefined;
    return {
      location: `${this.#path}!/${name}`,
      fileName,
      read: () => contents.zip.read(record),
      unsavedText: () => undefined,
      modified: () => contents.zip.modified(record),
    };
  }

  fileNames(packageName: string): string[] {
    return [...(this.#contents()?.packages.get(packageName)?.keys() ?? [])].sort();
  }

  hasPackage(packageName: string): boolean {
    return this.#contents()?.packages.has(packageName) ?? false;
  }

  allFiles(): ListedFile[] {
    const packages = [...(this.#contents()?.packages ?? [])];
    return packages.flatMap(([packageName, files]) =>
      Array.from(files.keys(), (fileName) => ({ packageName, fileName })),
    );
  }

  #contents(): Contents | undefined {
    const open = (): Contents => {
      const zip = new ZipFile(this.#context.files, this.#path);
      return { zip, packages: indexPackages(zip) };
    };
    return (this.#opened ??= { contents: this.#context.attempt(this.#path, open) }).contents;
  }
}

function indexPackages(zip: ZipFile): Contents['packages'] {
  const packages = new Map<string, Map<string, string>>();
  const filesOf = (packageName: string): Map<string, string> => {
    const files = packages.get(packageName) ?? new Map<string, string>();
    packages.set(packageName, files);
    return files;
  };
  const add = (path: string, entryName: string): void => {
    const slash = path.lastIndexOf('/');
    const packageName = path.slice(0, Math.max(slash, 0)).replaceAll('/', '.');
    if (slash + 1 < path.length) filesOf(packageName).set(path.slice(slash + 1), entryName);
  };
  const versioned: { release: number; path: string; entryName: string }[] = [];
  for (const entryName of zip.entries.keys()) {
    const version = /^META-INF\/versions\/(\d+)\/(.+)/.exec(entryName);
    if (!version) add(entryName, entryName);
    else if (Number(version[1]) <= NEWEST_RELEASE) {
      versioned.push({ release: Number(version[1]), path: version[2], entryName });
    }
  }
  if (versioned.length > 0 && isMultiRelease(zip)) {
    for (const { path, entryName } of versioned.sort((a, b) => a.release - b.release)) add(path, entryName);
  }
  // The iteration also visits the parents that it adds.
  for (const name of packages.keys()) if (name.includes('.')) filesOf(name.slice(0, name.lastIndexOf('.')));
  return packages;
}

function isMultiRelease(zip: ZipFile): boolean {
  const manifest = zip.entries.get('META-INF/MANIFEST.MF');
  return (
    manifest !== undefined && /^Multi-Release: *true *$/im.test(Buffer.from(zip.read(manifest)).toString('latin1'))
  );
}
