/** A type's most refined file has one of these. In one folder, an earlier suffix wins. */
export const ACTIVE_SUFFIXES = ['.refines-java', '.refines-spec', '.refines-jml', '.java', '.spec', '.jml'] as const;

/** Files with these are reached only through `refine`. */
const PASSIVE_SUFFIXES = ['.java-refined', '.spec-refined', '.jml-refined'] as const;

export const SOURCE_SUFFIXES: readonly string[] = [...ACTIVE_SUFFIXES, ...PASSIVE_SUFFIXES];

export function hasSourceSuffix(name: string): boolean {
  return SOURCE_SUFFIXES.some((suffix) => name.endsWith(suffix));
}

export function hasActiveSuffix(fileName: string): boolean {
  return !fileName.startsWith('.') && ACTIVE_SUFFIXES.some((suffix) => fileName.endsWith(suffix));
}

/** The name before the suffix. */
export function prefixOf(fileName: string): string {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? fileName : fileName.slice(0, dot);
}

/** Whether the loader may learn of such a file from a folder's listing. It asks for any other file by name. */
export function isListedName(fileName: string): boolean {
  return !fileName.startsWith('.') && LISTED_SUFFIXES.some((suffix) => fileName.endsWith(suffix));
}

const LISTED_SUFFIXES = [...SOURCE_SUFFIXES, '.class', '.jar', '.JAR'];
