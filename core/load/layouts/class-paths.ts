// Modules share one class path for as long as that gives each of them the classes that its own would.
import type { Library } from './dependencies.ts';

type ClassPath = readonly Library[];
export type PackagesOf = (jar: string) => Iterable<string>;

/** The number of each class path's group. Those of one group agree on every library and package that they share. */
export function groupsOf(classPaths: readonly ClassPath[], packagesOf: PackagesOf): number[] {
  const spellings = new Set(
    classPaths.map((each) => JSON.stringify(each.map(({ jar, key, version }) => jar ?? [key, version]))),
  );
  if (spellings.size <= 1) return classPaths.map(() => 0);
  const groups: Map<string, string>[] = [];
  return classPaths.map((classPath) => {
    const choices = choicesOf(classPath, packagesOf);
    const agrees = (group: Map<string, string>): boolean =>
      [...choices].every(([subject, choice]) => (group.get(subject) ?? choice) === choice);
    const found = groups.findIndex(agrees);
    const index = found < 0 ? groups.push(new Map()) - 1 : found;
    for (const [subject, choice] of choices) groups[index].set(subject, choice);
    return index;
  });
}

/** The version of each library, and the jars that supply each package. */
function choicesOf(classPath: ClassPath, packagesOf: PackagesOf): Map<string, string> {
  const choices = new Map(classPath.map(({ key, version = '' }) => [key, version]));
  for (const { jar } of classPath)
    for (const name of jar ? packagesOf(jar) : []) choices.set(name, `${choices.get(name) ?? ''}\n${jar}`);
  return choices;
}

/** `own` first. The rest lets other modules' sources be read, but never stands in for a version that is missing. */
export function joined(own: readonly ClassPath[], others: readonly ClassPath[]): string[] {
  const keys = new Set(own.flat().map(({ key }) => key));
  const rest = others.flat().filter(({ key }) => !keys.has(key));
  return [...new Set([...own.flat(), ...rest].flatMap(({ jar }) => jar ?? []))];
}
