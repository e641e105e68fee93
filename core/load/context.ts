import nativePaths, { type PlatformPath } from 'node:path';
import type { Diagnostic, Severity } from '../source/diagnostic.ts';
import { decodeSource } from '../source/encoding.ts';
import { InputError } from '../source/input-error.ts';
import type { FileSystem, FolderEntry } from './file-system.ts';
import type { LoadOptions } from './loader.ts';

/** The disk as one load sees it: each folder is listed once, and what cannot be read becomes a diagnostic. */
export class LoadContext {
  readonly options: LoadOptions;
  readonly files: FileSystem;
  readonly paths: PlatformPath;
  readonly diagnostics: Diagnostic[] = [];
  readonly #listings = new Map<string, ReadonlyMap<string, FolderEntry['kind']> | undefined>();
  readonly #reported = new Set<string>();

  constructor(options: LoadOptions, files: FileSystem) {
    this.options = options;
    this.files = files;
    this.paths = options.paths ?? nativePaths;
  }

  absolute(name: string): string {
    return this.paths.resolve(this.options.directory, name);
  }

  /** The path that reports show: relative where it lies below the working directory. */
  shown(location: string): string {
    const relative = this.paths.relative(this.options.directory, location);
    const isOutside = relative.split(this.paths.sep)[0] === '..' || this.paths.isAbsolute(relative);
    return isOutside ? location : relative || '.';
  }

  /** Windows does not tell `Path` from `PATH`. */
  variable(name: string): string | undefined {
    const { environment } = this.options;
    const spelling =
      this.paths.sep === '\\' ? Object.keys(environment).find((key) => key.toUpperCase() === name) : name;
    return environment[spelling ?? name] || undefined;
  }

  isFile(path: string): boolean {
    return this.files.status(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.files.status(path)?.kind === 'folder';
  }

  list(folder: string): ReadonlyMap<string, FolderEntry['kind']> | undefined {
    if (!this.#listings.has(folder)) {
      const entries = this.attempt(folder, () => this.files.list(folder));
      this.#listings.set(folder, entries && new Map(entries.map(({ name, kind }) => [name, kind])));
    }
    return this.#listings.get(folder);
  }

  /** The paths of a folder's files or subfolders, other than hidden ones. */
  children(folder: string, kind: FolderEntry['kind']): string[] {
    return [...(this.list(folder) ?? [])].flatMap(([name, found]) =>
      found === kind && !name.startsWith('.') ? [this.paths.join(folder, name)] : [],
    );
  }

  /** The text of a build file; empty where there is none. */
  optionalText(path: string): string {
    if (!this.isFile(path)) return '';
    return this.attempt(path, () => decodeSource(this.files.read(path)).text, 'caution') ?? '';
  }

  /** Runs `read`, and reports against `location` if that is bad input. */
  attempt<Result>(location: string, read: () => Result, severity: Severity = 'error'): Result | undefined {
    try {
      return read();
    } catch (failure) {
      if (!(failure instanceof InputError)) throw failure;
      this.report(severity, location, `Cannot read ${this.shown(location)}: ${failure.message}`);
      return undefined;
    }
  }

  report(severity: Severity, location: string | undefined, message: string): void {
    if (this.#reported.has(message)) return;
    this.#reported.add(message);
    this.diagnostics.push({ severity, message, path: location && this.shown(location) });
  }
}
