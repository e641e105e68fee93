// Building a project with run-time checks.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { LoadContext } from '../load/context.ts';
import { diskFileSystem } from '../load/disk.ts';
import { searchPaths } from '../load/search-paths.ts';
import { compile, filesBelow, inScratchFolder } from '../runtime/compile.ts';
import { instrument, librarySources, type JavaSource } from '../runtime/instrument.ts';
import { requireJdk } from '../runtime/jdk.ts';
import { RECORD, isWithin, realPath, writeGenerated } from '../runtime/output-folder.ts';
import type { Diagnostic } from '../source/diagnostic.ts';
import { InputError } from '../source/input-error.ts';
import type { Analysis } from './analysis.ts';
import { isErrorFinding, plainFinding } from './assemble.ts';
import type { Configuration } from './configuration.ts';
import { Positions } from './positions.ts';
import type { Finding } from './results.ts';
import { checkWithoutProving } from './stages.ts';

export interface CheckedSources {
  /** With the run-time library. Empty where there is an error. */
  readonly sources: readonly JavaSource[];
  readonly findings: readonly Finding[];
}

export const findingsOf = (diagnostics: readonly Diagnostic[]): Finding[] =>
  diagnostics.map((diagnostic) => new Positions().finding(diagnostic));

export async function checkedSources(analysis: Analysis, configuration: Configuration): Promise<CheckedSources> {
  const options = { ...configuration.options, routines: [], shard: undefined };
  const { diagnostics: known } = await checkWithoutProving(analysis, { ...configuration, options }, false);
  if (known.some(isErrorFinding)) return { sources: [], findings: known };
  const { sources, diagnostics } = instrument(analysis.program);
  const findings = [...known, ...findingsOf(diagnostics)];
  if (sources.length > 0) return { sources: [...sources, ...librarySources()], findings };
  const nothing = findings.some(isErrorFinding)
    ? []
    : [plainFinding('error', 'No input is a Java file, so there is nothing to build.')];
  return { sources, findings: [...findings, ...nothing] };
}

/** The folders and jars with class files, as the checker found them. */
export function classPathOf({ loader }: Analysis, { load }: Configuration): string[] {
  const inputs = loader.inputs.flatMap(({ implementation }) => implementation ?? []);
  const paths = searchPaths(new LoadContext(load, diskFileSystem), inputs);
  return paths.classes.flatMap((root) => paths.locationOf(root) ?? []);
}

/** `--rac` and `--rac-source`. Gives the findings, and how many of the user's files were built. */
export async function buildWithChecks(
  analysis: Analysis,
  configuration: Configuration,
  signal: AbortSignal,
): Promise<{ findings: readonly Finding[]; files: number }> {
  const { options, load } = configuration;
  const { sources, findings } = await checkedSources(analysis, configuration);
  if (sources.length === 0) return { findings, files: 0 };
  const write = (shown: string, files: ReadonlyMap<string, Buffer | string>): void =>
    writeGenerated(resolve(load.directory, shown), shown, files);
  try {
    for (const shown of [options.sourceFolder, options.classFolder])
      if (shown !== undefined) refuseSourceFolder(shown, sources, load.directory);
    if (options.sourceFolder !== undefined)
      write(options.sourceFolder, new Map(sources.map(({ path, text }) => [path, text])));
    const { classFolder } = options;
    const errors =
      classFolder === undefined
        ? []
        : await inScratchFolder(async (folder) => {
            const jdk = requireJdk(load, '--rac');
            const failed = await compile({
              jdk,
              sources,
              classPath: classPathOf(analysis, configuration),
              folder,
              signal,
            });
            if (failed.length === 0) write(classFolder, filesBelow(join(folder, 'classes')));
            return findingsOf(failed);
          });
    return {
      findings: [...findings, ...errors],
      files: errors.length > 0 ? 0 : sources.filter((each) => each.original).length,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { findings: [...findings, plainFinding('error', error.message)], files: 0 };
  }
}

/** A new folder below the working directory is fine, even where that is the root of the packages. */
function refuseSourceFolder(shown: string, sources: readonly JavaSource[], directory: string): void {
  const target = realPath(resolve(directory, shown));
  const isAmongSources = sources.some(({ path, original }) => {
    if (!original) return false;
    const folder = realPath(dirname(original.location));
    const root = resolve(folder, ...path.split('/').slice(1).fill('..'));
    const tree = path.includes('/') ? resolve(root, path.split('/')[0]) : undefined;
    const isInRoot = isWithin(target, root) && (target === root || !isWithin(realPath(directory), root));
    return isWithin(folder, target) || isInRoot || (!!tree && isWithin(target, tree));
  });
  const holdsSources = (): boolean => existsSync(target) && !existsSync(join(target, RECORD)) && javaFilesBelow(target);
  if (isAmongSources || holdsSources())
    throw new InputError(`${shown} holds sources or lies among them. Name a folder of its own, such as build/checked.`);
}

function javaFilesBelow(folder: string): boolean {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).some((name) => name.endsWith('.java'));
  } catch {
    // Writing will say what is wrong with it.
    return false;
  }
}
