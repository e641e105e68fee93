import type { RefinementSequence } from '../load/loader.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { unitsOf, type World } from './declare/world.ts';

const PLATFORM = /^(java|javax|jdk|sun|org\.jmlspecs)(\.|$)/;

/** The inputs, and the source files that their text names, directly or not. */
export function sourceSequences({ loader }: World): RefinementSequence[] {
  const found = new Set(loader.inputs);
  const asked = new Set<string>();
  for (const sequence of found) {
    for (const { unit } of unitsOf(sequence).filter(({ origin }) => origin === 'source')) {
      for (const packageName of packagesNamedIn(unit, (name) => loader.packageExists(name))) {
        for (const name of unit.identifiers) {
          const key = `${packageName}.${name}`;
          const named = asked.has(key) ? undefined : loader.findType(packageName, name);
          asked.add(key);
          if (named && unitsOf(named).some(({ origin }) => origin === 'source')) found.add(named);
        }
      }
    }
  }
  return [...found];
}

/** The file's own package, and each one whose name can be spelt with its identifiers. */
function packagesNamedIn(unit: CompilationUnit, exists: (name: string) => boolean): Set<string> {
  const beforeDots = new Set(unit.file.text.match(/(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+(?=\s*\.)/gu));
  const parts = [...unit.identifiers].filter((identifier) => beforeDots.has(identifier));
  const packages = new Set(['']);
  for (const parent of packages) {
    for (const identifier of parts) {
      const name = parent === '' ? identifier : `${parent}.${identifier}`;
      if (!PLATFORM.test(name) && exists(name)) packages.add(name);
    }
  }
  packages.delete('');
  return packages.add(unit.packageName);
}
