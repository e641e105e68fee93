// Which project a document belongs to. A project is open for as long as one of its documents is, or the editor has its folder.
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { isWithin } from '../host/roots.ts';
import { diskFileSystem } from '../load/disk.ts';
import { findProjectFolder } from '../load/project-file.ts';
import { hasActiveSuffix } from '../load/suffixes.ts';
import { type LastingArguments, isPathInput, wordsOf } from '../options/lasting.ts';
import { type Listener, Project, type Setup } from './project.ts';

export class Projects {
  readonly #given: LastingArguments;
  readonly #listener: Listener;
  readonly #open = new Map<string, Project>();
  readonly #documents = new Map<string, { text: string; project: Project }>();
  #roots: readonly string[] = [];

  constructor(given: LastingArguments, listener: Listener) {
    this.#given = given;
    this.#listener = listener;
  }

  get all(): Project[] {
    return [...this.#open.values()];
  }

  /** The paths of those that are open. */
  get documents(): string[] {
    return [...this.#documents.keys()];
  }

  /** The folders that the editor has open. */
  get roots(): readonly string[] {
    return this.#roots;
  }

  set roots(roots: readonly string[]) {
    // An editor that finds no project may name the folder that it was started in.
    this.#roots = roots.filter((root) => !isWithin(root, homedir()));
    for (const [path, { text }] of this.#documents)
      this.#documents.set(path, { text, project: this.#projectFor(path) });
    this.#closeUnused();
    for (const project of this.all) project.check();
  }

  ownerOf(path: string): Project | undefined {
    return this.#documents.get(path)?.project;
  }

  /** Every project gets the text, since one may read another's sources. */
  setText(path: string, text: string): void {
    const earlier = this.#documents.get(path);
    const project = earlier?.project ?? this.#projectFor(path);
    this.#documents.set(path, { text, project });
    project.focus = { file: path, line: earlier ? firstChangedLine(earlier.text, text) : 1 };
    for (const each of this.all) each.setText(path, text, earlier !== undefined);
  }

  closeDocument(path: string): void {
    if (!this.#documents.delete(path)) return;
    this.#closeUnused();
    for (const project of this.all) project.setText(path, null);
  }

  async close(): Promise<void> {
    await Promise.all(this.all.map((project) => project.close()));
  }

  #projectFor(path: string): Project {
    const folder = this.#folderOf(path);
    const known = this.#open.get(folder);
    if (known) return known;
    const project = new Project(folder, () => this.#setupOf(folder, path), this.#listener);
    this.#open.set(folder, project);
    for (const [other, { text }] of this.#documents) project.setText(other, text);
    return project;
  }

  #folderOf(path: string): string {
    const root = this.#roots.filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length)[0];
    return findProjectFolder(dirname(path), diskFileSystem) ?? root ?? dirname(path);
  }

  #setupOf(folder: string, first: string): Setup {
    const { settings, inputs } = this.#given;
    const own = inputs.filter((input) => !isPathInput(input) || isWithin(folder, input.value ?? ''));
    const isProject = this.#roots.includes(folder) || findProjectFolder(folder, diskFileSystem) !== undefined;
    if (own.length > 0 || isProject) return { words: wordsOf([...settings, ...own]), watch: isProject };
    // The folder of a stray file may be a whole home, so nothing below it is checked or watched.
    const unsaved = [...this.#documents.keys()].filter((path) => dirname(path) === folder);
    const files = [...new Set([...sourcesIn(folder), ...unsaved])].sort();
    const listed = (files.length > 0 ? files : [first]).map((value) => ({ name: '-file', value }));
    return { words: wordsOf([...settings, ...listed]), watch: false };
  }

  #closeUnused(): void {
    const used = new Set(Array.from(this.#documents.values(), ({ project }) => project));
    for (const project of this.all) {
      if (used.has(project) || this.#roots.includes(project.folder)) continue;
      this.#open.delete(project.folder);
      void project.close();
    }
  }
}

function sourcesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter(hasActiveSuffix)
      .map((name) => join(folder, name));
  } catch {
    // A new file's folder need not exist yet.
    return [];
  }
}

function firstChangedLine(before: string, after: string): number {
  const lines = before.split('\n');
  return after.split('\n').findIndex((line, index) => line !== lines[index]) + 1 || 1;
}
