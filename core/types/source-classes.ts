import type { RefinementSequence } from '../load/loader.ts';
import type { CompilationUnit } from '../syntax/tree.ts';
import { unitsOf, type World } from './declare/world.ts';
import { isPlatformPackage } from './platform.ts';

const inView = new WeakMap<World, readonly RefinementSequence[]>();

/** The inputs, and the source files that their text names, directly or not. */
export function sourceSequences(world: World): readonly RefinementSequence[] {
  if (!inView.has(world)) inView.set(world, search(world));
  return inView.get(world)!;
}

function search({ loader }: World): RefinementSequence[] {
  const found = new Set(loader.inputs);
  const subpackages = new Map<string, Map<string, string | undefined>>();
  const subpackage = (parent: string, identifier: string): string | undefined => {
    const known = subpackages.get(parent) ?? subpackages.set(parent, new Map()).get(parent)!;
    if (!known.has(identifier)) {
      const name = parent === '' ? identifier : `${parent}.${identifier}`;
      known.set(identifier, !isPlatformPackage(name) && loader.packageExists(name) ? name : undefined);
    }
    return known.get(identifier);
  };
  const unasked = new Map<string, Set<string>>();
  for (const sequence of found) {
    for (const { unit } of unitsOf(sequence).filter(({ origin }) => origin === 'source')) {
      for (const packageName of packagesNamedIn(unit, subpackage)) {
        const names = unasked.get(packageName) ?? new Set(loader.sourceNamesIn(packageName));
        unasked.set(packageName, names);
        const [fewer, more] =
          names.size < unit.identifiers.size ? [names, unit.identifiers] : [unit.identifiers, names];
        for (const name of [...fewer].filter((each) => more.has(each)).sort()) {
          names.delete(name);
          const named = loader.findType(packageName, name);
          if (named && unitsOf(named).some(({ origin }) => origin === 'source')) found.add(named);
        }
      }
    }
  }
  return [...found];
}

const qualifiers = new WeakMap<CompilationUnit, readonly string[]>();

/** The identifiers that stand before a dot. */
function qualifiersIn(unit: CompilationUnit): readonly string[] {
  if (!qualifiers.has(unit)) {
    const beforeDots = new Set(unit.file.text.match(/(?<![\p{ID_Continue}$])[\p{ID_Continue}$]+(?=\s*\.)/gu));
    qualifiers.set(
      unit,
      [...unit.identifiers].filter((identifier) => beforeDots.has(identifier)),
    );
  }
  return qualifiers.get(unit)!;
}

/** The file's own package, and each one whose name can be spelt with its identifiers. */
function packagesNamedIn(
  unit: CompilationUnit,
  subpackage: (parent: string, identifier: string) => string | undefined,
): Set<string> {
  const packages = new Set(['']);
  for (const parent of packages) {
    for (const identifier of qualifiersIn(unit)) {
      const name = subpackage(parent, identifier);
      if (name !== undefined) packages.add(name);
    }
  }
  packages.delete('');
  return packages.add(unit.packageName);
}
