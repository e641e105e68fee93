import type { LoadContext } from './context.ts';
import { JarRoot } from './jar-root.ts';
import { ImageRoot } from './jdk-image.ts';
import type { Root } from './roots.ts';

/** The classes of the JDK at `JAVA_HOME`, or else of the `java` on the path. No process is started. */
export function findJdk(context: LoadContext): Root | undefined {
  const configured = context.variable('JAVA_HOME');
  const root = configured && jdkAt(context, context.absolute(unquoted(configured)));
  if (root) return root;
  if (configured) context.report('caution', undefined, `JAVA_HOME is ${configured}, but no JDK is there`);
  for (const home of homesFromPath(context)) {
    const found = jdkAt(context, home);
    if (found) return found;
  }
  return undefined;
}

export function jdkAt(context: LoadContext, home: string): Root | undefined {
  const { join } = context.paths;
  const image = join(home, 'lib', 'modules');
  // Linux keeps a folder of this name in /usr.
  if (context.isFile(image)) return new ImageRoot(context, image);
  const java8 = [join(home, 'jre', 'lib', 'rt.jar'), join(home, 'lib', 'rt.jar')].find((jar) => context.isFile(jar));
  return java8 === undefined ? undefined : new JarRoot(context, java8);
}

function* homesFromPath(context: LoadContext): Generator<string> {
  const { paths } = context;
  const program = paths.sep === '\\' ? 'java.exe' : 'java';
  for (const folder of (context.variable('PATH') ?? '').split(paths.delimiter).map(unquoted)) {
    if (!paths.isAbsolute(folder) || !context.isFile(paths.join(folder, program))) continue;
    yield paths.dirname(paths.dirname(context.files.realPath(paths.join(folder, program))));
    yield* installedHomes(context);
  }
}

/** On macOS, and with Oracle's installer on Windows, the `java` on the path is a launcher that lies outside the JDK. */
function installedHomes(context: LoadContext): string[] {
  const { join, sep } = context.paths;
  const programs = context.variable('PROGRAMFILES');
  const homes =
    sep === '/'
      ? context.children('/Library/Java/JavaVirtualMachines', 'folder').map((jdk) => join(jdk, 'Contents', 'Home'))
      : programs
        ? context.children(join(programs, 'Java'), 'folder')
        : [];
  return homes.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
}

function unquoted(path: string): string {
  return path.replace(/^"(.*)"$/, '$1');
}
