import type { ListedType, ListingLoader, RefinementSequence, TypeName } from '../load/loader.ts';

export interface KnownClass extends TypeName {
  /** Whether only annotations can name it. */
  readonly isModel: boolean;
}

/** The JDK's other packages are not exported. */
const INTERNAL = /^(sun|jdk|com\.sun|netscape|org\.jcp)\./;

/** Where several classes have one name, those of these packages are the likeliest, in this order. */
const COMMONEST = ['java.lang', 'java.util', 'java.io', 'java.util.function', 'java.nio.file', 'java.math'];

/**
 * The top-level classes on the paths, by name. It needs a loader of its own: a stray class file that it opens must not
 * become an error of the project, nor a ground of its cached results.
 */
export class ClassCatalogue {
  readonly #loader: ListingLoader;
  readonly #names: readonly ListedType[];

  constructor(loader: ListingLoader) {
    this.#loader = loader;
    this.#names = loader.listTypes().filter(({ packageName }) => !INTERNAL.test(packageName));
  }

  /** The likeliest classes that `accept` takes and that code in the package `from` may use. */
  find(accept: (name: TypeName) => boolean, from: string, limit: number): KnownClass[] {
    const rank = ({ packageName }: TypeName): number => {
      if (packageName === from) return -2;
      if (!/^javax?\./.test(packageName)) return -1;
      return COMMONEST.includes(packageName) ? COMMONEST.indexOf(packageName) : COMMONEST.length;
    };
    const isCommon = (name: TypeName): number => Number(rank(name) < COMMONEST.length);
    const ordered = this.#names
      .filter(accept)
      .sort((a, b) => isCommon(b) - isCommon(a) || a.name.length - b.name.length || rank(a) - rank(b));
    const found: KnownClass[] = [];
    for (const { packageName, name } of ordered) {
      if (found.length === limit) break;
      if (packageName === '' && from !== '') continue;
      const sequence = this.#loader.findType(packageName, name);
      const units = sequence ? [sequence.implementation ?? [], sequence.units].flat() : [];
      const declarations = [sequence?.binary?.declaration ?? [], units.flatMap(({ unit }) => unit.types)].flat();
      const declaration = declarations.find((each) => each.name.text === name);
      const isPublic = declaration?.modifiers.words.some(({ text }) => text === 'public');
      if (declaration && (isPublic || packageName === from))
        found.push({ packageName, name, isModel: declaration.inAnnotation });
    }
    return found;
  }

  /** The sequences that have a specification file. */
  specified(): RefinementSequence[] {
    const names = this.#names.filter(({ hasSpecificationFile }) => hasSpecificationFile);
    return names.flatMap(({ packageName, name }) => this.#loader.findType(packageName, name) ?? []);
  }

  /** The next parts of the names of the packages below one, or of all where it is empty. */
  packagesBelow(parent: string): string[] {
    const prefix = parent === '' ? '' : `${parent}.`;
    const below = this.#names.filter(({ packageName }) => packageName !== parent && packageName.startsWith(prefix));
    return [...new Set(below.map(({ packageName }) => packageName.slice(prefix.length).split('.')[0]))].sort();
  }
}
