import type * as Syntax from '../../syntax/tree.ts';
import type { FileScope } from './file-scope.ts';

/** `typeUse` marks packages whose annotation before `T[]` speaks of the elements. */
const PACKAGES: ReadonlyMap<string, { readonly typeUse: boolean }> = new Map([
  ['org.jspecify.annotations', { typeUse: true }],
  ['org.checkerframework.checker.nullness.qual', { typeUse: true }],
  ['org.jetbrains.annotations', { typeUse: false }],
  ['javax.annotation', { typeUse: false }],
  ['jakarta.annotation', { typeUse: false }],
  ['org.jmlspecs.annotation', { typeUse: false }],
]);

const NULLNESS_WORDS: ReadonlyMap<string, string> = new Map([
  ['NonNull', 'non_null'],
  ['Nonnull', 'non_null'],
  ['NotNull', 'non_null'],
  ['Nullable', 'nullable'],
  ['CheckForNull', 'nullable'],
  ['MonotonicNonNull', 'nullable'],
  ['PolyNull', 'nullable'],
  ['UnknownNullability', 'nullable'],
  ['NullMarked', 'null_marked'],
  ['NotNullByDefault', 'null_marked'],
  ['NullUnmarked', 'nullable_by_default'],
  ['ParametersAreNonnullByDefault', 'non_null_parameters'],
]);

export interface Meaning {
  /** The JML modifier that says the same, or `null_marked` or `non_null_parameters`. */
  readonly word: string;
  readonly typeUse: boolean;
}

export function isKnownAnnotationPackage(packageName: string): boolean {
  return PACKAGES.has(packageName);
}

export function meaningOfName(qualifiedName: string): Meaning | undefined {
  const dot = qualifiedName.lastIndexOf('.');
  const [packageName, name] = [qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1)];
  const known = PACKAGES.get(packageName);
  if (!known) return undefined;
  const isJml = packageName === 'org.jmlspecs.annotation';
  const word = isJml ? name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase() : NULLNESS_WORDS.get(name);
  return word === undefined ? undefined : { word, typeUse: known.typeUse };
}

/** Goes by the imports alone, so that the annotation's class need not be on the class path. */
export function meaningOf(annotation: Syntax.Annotation, file: FileScope): Meaning | undefined {
  const join = (name: Syntax.QualifiedName): string => name.map((part) => part.text).join('.');
  const written = join(annotation.name);
  // `@Nonnull(when = MAYBE)` promises nothing.
  if (written.endsWith('Nonnull') && annotation.args.length > 0) return { word: 'nullable', typeUse: false };
  if (annotation.name.length > 1) return meaningOfName(written);
  const imports = file.unit?.imports ?? [];
  const single = imports.find((entry) => !entry.onDemand && entry.name.at(-1)?.text === written);
  if (single) return meaningOfName(join(single.name));
  const meaning = imports
    .filter((entry) => entry.onDemand)
    .map((entry) => meaningOfName(`${join(entry.name)}.${written}`))
    .find((found) => found !== undefined);
  return meaning && !file.world.topLevel(file.packageName, written) ? meaning : undefined;
}
