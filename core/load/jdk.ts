// Finds a JDK's classes. No process is started.
import { InputError } from '../source/input-error.ts';
import type { LoadContext } from './context.ts';
import { JarRoot } from './jar-root.ts';
import { homesFromPath, installedHomes, unquoted } from './jdk-homes.ts';
import { ImageRoot } from './jdk-image.ts';
import type { Root } from './roots.ts';

export function findJdk(context: LoadContext): Root | undefined {
  const home = findJdkHome(context);
  return home === undefined ? undefined : jdkAt(context, home);
}

/** The JDK that was chosen, else that of `JAVA_HOME`, else that of the `java` on the path, else an installed one. */
export function findJdkHome(context: LoadContext): string | undefined {
  const named = [
    ['The chosen JDK', context.options.jdk],
    ['JAVA_HOME', context.variable('JAVA_HOME')],
  ];
  for (const [source, name] of named) {
    if (name === undefined) continue;
    const home = context.absolute(unquoted(name));
    if (isJdk(context, home)) return home;
    context.report('caution', undefined, `${source} is ${name}, but no JDK can be read there`);
  }
  for (const home of homesFromPath(context)) if (isJdk(context, home)) return home;
  return installedHomes(context).find((home) => isJdk(context, home));
}

/** As in `java.version`, from the JDK's `release` file. */
export function jdkVersion(context: LoadContext): string | undefined {
  const home = findJdkHome(context);
  const texts =
    home === undefined ? [] : ['release', 'Contents/Home/release'].map((name) => context.paths.join(home, name));
  return /^JAVA_VERSION="([^"]+)"/m.exec(texts.map((file) => context.optionalText(file)).join('\n'))?.[1];
}

export function isJdk(context: LoadContext, home: string): boolean {
  return classesOf(context, home) !== undefined;
}

export function jdkAt(context: LoadContext, home: string): Root | undefined {
  const classes = classesOf(context, home);
  if (classes === undefined) return undefined;
  return classes.endsWith('.jar') ? new JarRoot(context, classes) : new ImageRoot(context, classes);
}

/** Java 8 keeps its classes in a jar, and macOS wraps a JDK in a bundle. */
const CLASS_PLACES = ['lib/modules', 'jre/lib/rt.jar', 'lib/rt.jar'].flatMap((place) => [
  place,
  `Contents/Home/${place}`,
]);

function classesOf(context: LoadContext, home: string): string | undefined {
  return CLASS_PLACES.map((place) => context.paths.join(home, place)).find((path) => isReadable(context, path));
}

/** Any name below an unreadable folder looks like a file. `/usr/lib/modules` is a folder of Linux's own. */
function isReadable(context: LoadContext, path: string): boolean {
  if (!context.isFile(path)) return false;
  try {
    context.files.readPart(path, 0, 1);
    return true;
  } catch (failure) {
    if (failure instanceof InputError) return false;
    throw failure;
  }
}
