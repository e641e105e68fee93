import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ProofFolder } from '../coq/obligations/proof-folder.ts';
import { diskFileSystem } from '../load/disk.ts';
import type { Input, LoadOptions } from '../load/loader.ts';
import { findProjectFolder, readProjectFile } from '../load/project-file.ts';
import { type Options, UsageError, emptyOptions, settingsOf } from '../options/options.ts';
import { applyEnvironment, applyWords } from '../options/parse.ts';
import type { Settings } from '../settings/settings.ts';
import { InputError } from '../source/input-error.ts';
import { plainFinding } from './assemble.ts';
import { Positions } from './positions.ts';
import type { Finding } from './results.ts';

/** What a user asked for, and where. */
export interface Invocation {
  /** Relative paths start here, in arguments and in reports. */
  readonly directory: string;
  readonly words: readonly string[];
  readonly environment: NodeJS.ProcessEnv;
  /** Set where `directory` is a project: it is then the default input, and `escj.json` is sought nowhere else. */
  readonly isProject?: boolean;
}

export interface Configuration {
  readonly options: Options;
  readonly settings: Settings;
  readonly load: LoadOptions;
  readonly projectFile?: string;
  /** What `--proofs` names. */
  readonly proofs?: ProofFolder;
  /** About `escj.json` and the options. */
  readonly findings: readonly Finding[];
}

/** Reads the environment, then the command line, over `options`. Throws a `UsageError` at a mistake in either. */
export function readArguments({ directory, words, environment }: Invocation, options = emptyOptions()): Options {
  applyEnvironment(options, environment, { directory });
  applyWords(options, words, { directory });
  return options;
}

/** Adds `escj.json`, which the environment and the command line override. A mistake in it is a finding. */
export async function configure(invocation: Invocation): Promise<Configuration> {
  const { directory, environment, isProject } = invocation;
  const given = readArguments(invocation).inputs;
  const folder = isProject ? directory : findProjectFolder(searchStart(directory, given), diskFileSystem);
  const project = folder === undefined ? undefined : await readProjectFile(folder, diskFileSystem);
  const findings = (project?.diagnostics ?? []).map((diagnostic) => new Positions().finding(diagnostic));
  const {
    inputs: listed,
    options: words = [],
    sourcePath,
    classPath,
    specsPath,
    bootClassPath,
    encoding,
    profile,
    baseline,
  } = project?.config ?? {};

  const options: Options = {
    ...emptyOptions(),
    sourcePath,
    classPath,
    specsPath,
    bootClassPath,
    encoding,
    profile,
    baseline,
  };
  try {
    applyWords(options, words, { directory: folder ?? directory, fromProjectFile: true });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    findings.push(plainFinding('error', error.message, project?.path));
  }
  readArguments(invocation, options);
  if (options.flags.has('esc') && options.profile === undefined)
    options.cautions.push("--esc does not choose OpenJML's defaults. For those, add --profile openjml.");
  findings.push(...options.cautions.map((caution) => plainFinding('caution', caution)));

  const usual = listed ?? (folder !== undefined && (project || isProject) ? [folder] : []);
  return {
    options,
    settings: settingsOf(options),
    projectFile: project?.path,
    proofs: await readProofs(invocation, options, findings),
    findings,
    load: {
      directory,
      inputs: given.length > 0 ? given : usual.map((name) => ({ kind: 'any', name })),
      sourcePath: options.sourcePath,
      classPath: options.classPath,
      specsPath: options.specsPath,
      bootClassPath: options.bootClassPath,
      jdk: options.jdk,
      preference: options.preference,
      encoding: options.encoding,
      skipsTests: options.flags.has('noTests'),
      bundledSpecs: resolve(fileURLToPath(new URL('../../resources/specs', import.meta.url))),
      environment,
    },
  };
}

async function readProofs(
  { directory, environment, isProject }: Invocation,
  { proofFolder }: Options,
  findings: Finding[],
): Promise<ProofFolder | undefined> {
  // The IDE's setting holds for every project, and most have no proofs.
  if (proofFolder === undefined || (isProject && !diskFileSystem.status(resolve(directory, proofFolder))))
    return undefined;
  const { readProofFolder } = await import('../coq/obligations/proof-folder.ts');
  try {
    return readProofFolder(resolve(directory, proofFolder), proofFolder, environment);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.push(plainFinding('error', error.message));
    return undefined;
  }
}

/** A project's file is sought from the first input upwards, so that `escj other/project` uses that project's. */
function searchStart(directory: string, inputs: readonly Input[]): string {
  const path = resolve(directory, inputs[0]?.name ?? '.');
  const status = diskFileSystem.status(path);
  return !status ? directory : status.kind === 'folder' ? path : dirname(path);
}
