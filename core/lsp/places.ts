// The workspace names files by paths and counts from 1. The protocol has URIs and counts from 0. Both count UTF-16 units.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Range, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../workspace/protocol.ts';
import type { Project } from './project.ts';

const BUNDLED_SPECS = fileURLToPath(new URL('../../resources/specs/', import.meta.url));

/** A file as one project names it. */
export interface ProjectFile {
  readonly project: Project;
  readonly file: string;
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function rangeOf({ line = 1, column = 1, endLine = line, endColumn = column }: Partial<Span>): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

/** Whether no editor could open this: a class file, or an entry of a jar or of the JDK's image. */
export function isPacked(file: string): boolean {
  return file.endsWith('.class') || /\.(jar|zip)![\\/]/i.test(file);
}

export class Places {
  readonly #documents: TextDocuments<TextDocument>;
  /** The files of libraries that the client has been led to, by the path that it was given. */
  readonly #libraryFiles = new Map<string, ProjectFile>();
  readonly #copies = new Map<string, string>();
  #copiesFolder: string | undefined;
  #written: Promise<unknown> = Promise.resolve();

  constructor(documents: TextDocuments<TextDocument>) {
    this.#documents = documents;
  }

  /** Resolves once every URI that has been given out can be opened. */
  get written(): Promise<unknown> {
    return this.#written;
  }

  documentAt(path: string): TextDocument | undefined {
    return this.#documents.all().find(({ uri }) => pathOf(uri) === path);
  }

  libraryFileAt(path: string): ProjectFile | undefined {
    return this.#libraryFiles.get(path);
  }

  /** An open document keeps the client's own spelling. */
  uriAt(path: string): string {
    return this.documentAt(path)?.uri ?? pathToFileURL(path).href;
  }

  uriOf(project: Project, file: string): string {
    const path = isPacked(file) ? this.#copyOf(project, file) : project.pathOf(file);
    if (isPacked(file) || path.startsWith(BUNDLED_SPECS)) this.#libraryFiles.set(path, { project, file });
    return this.uriAt(path);
  }

  locationOf(project: Project, span: Span): Location {
    return { uri: this.uriOf(project, span.file), range: rangeOf(span) };
  }

  /** The protocol has no way to show text that is in no file, so it gets a read-only file until the server ends. */
  #copyOf(project: Project, file: string): string {
    const known = this.#copies.get(project.pathOf(file));
    if (known !== undefined) return known;
    const path = join(this.#folderForCopies(), String(this.#copies.size), basename(file).replace(/\.class$/, '.java'));
    this.#copies.set(project.pathOf(file), path);
    const writing = project.ask('source', { file }).then((source) => {
      mkdirSync(dirname(path));
      writeFileSync(path, source?.text ?? '', { mode: 0o444 });
    });
    this.#written = Promise.allSettled([this.#written, writing]);
    return path;
  }

  #folderForCopies(): string {
    if (this.#copiesFolder !== undefined) return this.#copiesFolder;
    const folder = (this.#copiesFolder = mkdtempSync(join(tmpdir(), 'escj-library-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}
