// Where JDKs may be. A program that is started from a desktop has none of the variables that a shell's profile sets.
import { InputError } from '../source/input-error.ts';
import type { LoadContext } from './context.ts';

const HOMEBREW_PREFIXES = ['/opt/homebrew', '/usr/local', '/home/linuxbrew/.linuxbrew'];
const WINDOWS_VENDORS = ['Java', 'Eclipse Adoptium', 'Microsoft', 'Amazon Corretto', 'Zulu', 'BellSoft'];

/** On macOS, and with Oracle's installer on Windows, the `java` on the path is a launcher, which leads to no JDK. */
export function* homesFromPath(context: LoadContext): Generator<string> {
  const { paths } = context;
  const program = paths.sep === '\\' ? 'java.exe' : 'java';
  for (const folder of (context.variable('PATH') ?? '').split(paths.delimiter).map(unquoted)) {
    if (!paths.isAbsolute(folder) || !context.isFile(paths.join(folder, program))) continue;
    yield paths.dirname(paths.dirname(context.files.realPath(paths.join(folder, program))));
  }
}

/** The places of the usual installers: the default of SDKMAN! first, since the user chose it, and then the newest. */
export function installedHomes(context: LoadContext): string[] {
  const { join, sep } = context.paths;
  const user = (sep === '\\' ? context.variable('USERPROFILE') : undefined) ?? context.variable('HOME');
  // An empty environment asks for a load that does not depend on the machine.
  if (user === undefined && context.variable('PATH') === undefined) return [];
  const below = (folder: string | undefined, ...names: string[]): string[] =>
    folder === undefined ? [] : foldersIn(context, join(folder, ...names));
  const bundles = (root: string | undefined): string[] =>
    below(root, 'Library', 'Java', 'JavaVirtualMachines').map((bundle) => join(bundle, 'Contents', 'Home'));
  const managed = below(context.variable('SDKMAN_DIR') ?? (user && join(user, '.sdkman')), 'candidates', 'java');
  const others =
    sep === '\\'
      ? WINDOWS_VENDORS.flatMap((vendor) => below(context.variable('PROGRAMFILES'), vendor))
      : [...bundles(user), ...bundles('/'), ...homebrewHomes(context)];
  const newestFirst = [...managed, ...below(user, '.jdks'), ...others]
    .map((home) => ({ home, version: versionOf(context, home) ?? '' }))
    .sort((a, b) => compareNumbered(b.version, a.version) || compareNumbered(b.home, a.home))
    .map(({ home }) => home);
  return [...new Set([...managed.filter((home) => context.paths.basename(home) === 'current'), ...newestFirst])];
}

/** As in `17.0.9` or `1.8.0_392`. */
export function versionOf(context: LoadContext, home: string): string | undefined {
  const file = context.paths.join(home, 'release');
  const text = context.isFile(file) ? quietly(() => Buffer.from(context.files.read(file)).toString()) : undefined;
  return /^JAVA_VERSION="?([^"\s]+)/m.exec(text ?? '')?.[1];
}

export function foldersIn(context: LoadContext, folder: string): string[] {
  const entries = quietly(() => context.files.list(folder)) ?? [];
  return entries.flatMap(({ name, kind }) => (kind === 'folder' ? context.paths.join(folder, name) : []));
}

export function unquoted(path: string): string {
  return path.replace(/^"(.*)"$/, '$1');
}

function homebrewHomes(context: LoadContext): string[] {
  const { basename, join } = context.paths;
  return [context.variable('HOMEBREW_PREFIX') ?? [], HOMEBREW_PREFIXES]
    .flat()
    .flatMap((prefix) => foldersIn(context, join(prefix, 'opt')))
    .filter((formula) => /^openjdk(@\d+)?$/.test(basename(formula)))
    .flatMap((formula) => [join(formula, 'libexec', 'openjdk.jdk', 'Contents', 'Home'), join(formula, 'libexec')]);
}

function compareNumbered(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

/** The user did not name these places, so one that cannot be read is no fault of the input. */
function quietly<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (failure) {
    if (failure instanceof InputError) return undefined;
    throw failure;
  }
}
