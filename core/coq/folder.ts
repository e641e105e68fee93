// The folder of an export, and the library in `resources/coq` that is copied there.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeGenerated } from '../runtime/output-folder.ts';
import { ROOT } from './coqc.ts';

/** Where the IDE exports, inside the project. */
export const USUAL_FOLDER = 'coq';
export const PRELUDE = 'Prelude.v';
export const STATEMENTS = 'Statements';
export const PROOFS = 'Proofs';
export const LIBRARY = 'Jml';
export const PROGRAMS = 'Programs';

const RESOURCES = fileURLToPath(new URL('../../resources/coq', import.meta.url));

export function libraryFile(path: string): string {
  return readFileSync(join(RESOURCES, path), 'utf8');
}

/** The library of programs, by path. */
export function programLibrary(): Map<string, string> {
  return new Map(filesIn(RESOURCES, LIBRARY).map((path) => [path, libraryFile(path)]));
}

/** The paths of the Coq files directly in `part` of a folder. */
export function filesIn(folder: string, part: string): string[] {
  const names = existsSync(join(folder, part)) ? readdirSync(join(folder, part)) : [];
  return names
    .filter((name) => /^[A-Za-z]\w*\.v$/.test(name))
    .sort()
    .map((name) => `${part}/${name}`);
}

/** Leaves alone a file that is already right, so that `make` compiles only what has changed. */
export function writeChanged(folder: string, shown: string, files: ReadonlyMap<string, string>): void {
  const isRight = (path: string, text: string): boolean => {
    try {
      return readFileSync(join(folder, path), 'utf8') === text;
    } catch {
      return false;
    }
  };
  writeGenerated(folder, shown, new Map([...files].filter(([path, text]) => !isRight(path, text))));
}

/** Lists earlier exports too, since one folder may take several. */
export function writeProjectFile(folder: string, shown: string): void {
  const files = [
    ...[PRELUDE].filter((path) => existsSync(join(folder, path))),
    ...[STATEMENTS, PROOFS, LIBRARY, PROGRAMS].flatMap((part) => filesIn(folder, part)),
  ];
  writeChanged(folder, shown, new Map([['_CoqProject', [`-Q . ${ROOT}`, ...files, ''].join('\n')]]));
}

/** Two names that would share a file, even on a disk that ignores case. */
export function findClash<Item extends { readonly module: string }>(items: readonly Item[]): [Item, Item] | undefined {
  const seen = new Map<string, Item>();
  for (const item of items) {
    const other = seen.get(item.module.toLowerCase());
    if (other) return [other, item];
    seen.set(item.module.toLowerCase(), item);
  }
  return undefined;
}
