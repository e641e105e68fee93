// Turns what the user named into files.
import { isTestPath } from '../source/test-sources.ts';
import type { LoadContext } from './context.ts';
import { isModuleFolder } from './layouts/builds.ts';
import type { Input } from './loader.ts';
import { diskEntry, type Entry, findIn, type Root } from './roots.ts';
import { ACTIVE_SUFFIXES, hasActiveSuffix, hasSourceSuffix } from './suffixes.ts';

const OUTPUT_FOLDERS = ['target', 'build'];
const QUALIFIED_NAME = /^[\p{ID_Continue}$]+(\.[\p{ID_Continue}$]+)*$/u;

/** The files of an input that is a file or a folder; undefined for one that may be a class or a package. */
export function filesOnDisk(context: LoadContext, { kind, name }: Input): Entry[] | undefined {
  if (kind === 'class' || kind === 'package') return undefined;
  const path = context.absolute(name);
  const found = context.files.status(path)?.kind;
  if (found === undefined) {
    const isFileName = hasSourceSuffix(name) || !QUALIFIED_NAME.test(name);
    if (kind === 'any' && !isFileName) return undefined;
    context.report('error', path, `The ${kind === 'any' ? 'file or folder' : kind} ${name} does not exist`);
  } else if (kind !== 'any' && kind !== found) {
    context.report('error', path, `${name} is a ${found}, not a ${kind}`);
  } else if (found === 'file') {
    if (!/\.(class|jar)$/.test(name)) return [diskEntry(context, path)];
    context.report(
      'error',
      path,
      `${name} is compiled, and only source can be checked; put it on -classpath to use it`,
    );
  } else {
    const files = sourcesBelow(context, path);
    if (files.length === 0) context.report('error', path, `The folder ${name} holds no Java or JML file`);
    return files.map((file) => diskEntry(context, file));
  }
  return [];
}

function sourcesBelow(context: LoadContext, top: string): string[] {
  const { paths } = context;
  const files: string[] = [];
  const visited = new Set<string>();
  const visit = (folder: string, ancestors: readonly string[]): void => {
    const real = context.files.realPath(folder);
    if (ancestors.some((ancestor) => `${ancestor}${paths.sep}`.startsWith(paths.join(real, paths.sep)))) {
      context.report(
        'caution',
        folder,
        `The link ${context.shown(folder)} leads to a folder above it, and is left out`,
      );
      return;
    }
    if (visited.has(real)) return;
    visited.add(real);
    for (const file of context.children(folder, 'file')) if (hasActiveSuffix(paths.basename(file))) files.push(file);
    for (const child of context.children(folder, 'folder')) {
      if (context.options.skipsTests && isTestPath(paths.relative(top, child) + paths.sep)) continue;
      if (!isLeftOut(context, child, folder === top)) visit(child, [...ancestors, real]);
    }
  };
  visit(top, []);
  return files;
}

/** Deeper in a source tree, `build` and `target` are names of packages. */
function isLeftOut(context: LoadContext, folder: string, isAtTop: boolean): boolean {
  const { basename, dirname } = context.paths;
  const name = basename(folder);
  const parent = dirname(folder);
  if (name === 'resources') return basename(dirname(parent)) === 'src' && ['main', 'test'].includes(basename(parent));
  if (!OUTPUT_FOLDERS.includes(name)) return name === 'node_modules';
  return isAtTop || isModuleFolder(context, parent) || context.list(parent)?.get('src') === 'folder';
}

/** The files of a class or a package, found on the source path. */
export function filesOnPath(context: LoadContext, roots: readonly Root[], { kind, name }: Input): Entry[] {
  const ofClass = kind === 'package' ? undefined : classFileNamed(roots, name);
  if (ofClass) return [ofClass];
  const fileNames = kind === 'class' ? [] : roots.flatMap((root) => root.fileNames(name)).filter(hasActiveSuffix);
  const entries = [...new Set(fileNames)].flatMap((fileName) => findIn(roots, name, fileName) ?? []);
  if (entries.length === 0) {
    const what = kind === 'any' ? 'file, folder, class or package' : `source of a ${kind}`;
    context.report(
      'error',
      undefined,
      `No ${what} named ${name} was found; classes and packages are sought on -sourcepath`,
    );
  }
  return entries;
}

function classFileNamed(roots: readonly Root[], qualifiedName: string): Entry | undefined {
  const dot = qualifiedName.lastIndexOf('.');
  const [packageName, name] = [qualifiedName.slice(0, Math.max(dot, 0)), qualifiedName.slice(dot + 1)];
  return roots.flatMap((root) => ACTIVE_SUFFIXES.flatMap((suffix) => root.find(packageName, name + suffix) ?? []))[0];
}
