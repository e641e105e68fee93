import nativePath, { type PlatformPath } from 'node:path';
import { readTextFile } from '../source/text-file.ts';
import { type Options, UsageError } from './options.ts';
import { OPTION_GROUPS, type Option, type OptionGroup, type Reader } from './table.ts';
import { nearest } from './values.ts';

export interface WordSource {
  /** Where relative paths start. */
  readonly directory: string;
  /** Set for the words of `escj.json`, which whoever wrote the project controls. */
  readonly fromProjectFile?: boolean;
  readonly path?: PlatformPath;
  /** Hears of each option once it is applied, those in `-f` files too. */
  readonly onOption?: (option: Option, group: OptionGroup, value: string) => void;
}

const spelling = (name: string): string => name.replace(/^--?/, '').toLowerCase();

const BY_NAME = new Map(
  OPTION_GROUPS.flatMap((group) =>
    group.options.flatMap((option) => option.names.map((name) => [spelling(name), { name, option, group }] as const)),
  ),
);

/** Applies options and inputs, mixed freely, to `options`. Throws a `UsageError` at the first mistake. */
export function applyWords(
  options: Options,
  words: readonly string[],
  source: WordSource,
  including: readonly string[] = [],
): void {
  const { directory, fromProjectFile, path = nativePath } = source;
  let onlyInputs = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (onlyInputs || !word.startsWith('-')) {
      if (fromProjectFile) throw new UsageError(`"${word}" is not an option; list inputs under "inputs".`);
      options.inputs.push({ kind: 'any', name: word });
      continue;
    }
    if (word === '--') {
      onlyInputs = true;
      continue;
    }
    const [name, attached] = word.split(/=(.*)/s) as [string, string?];
    const known = BY_NAME.get(spelling(name));
    if (!known) throw unknownOption(name);
    const { option, group } = known;
    if (fromProjectFile && !group.inProjectFile) throw new UsageError(`${name} can be given only on the command line.`);
    if (!option.argument && attached !== undefined) throw new UsageError(`${name} takes no argument.`);
    const value = option.argument ? (attached ?? words[++index]) : '';
    if (value === undefined) throw new UsageError(`${name} needs an argument: ${name} ${option.argument}`);

    const read = (file: string): string => readText(path.resolve(directory, file), file);
    let included: string | undefined;
    const reader: Reader = {
      path: (list) => list.split(path.delimiter).map((entry) => path.resolve(directory, entry)),
      include: (file) => (included = file),
      lines: (file) => read(file).match(/\S(.*\S)?/g) ?? [],
      ignore: (reason) => options.cautions.push(`The option ${name} has no effect. ${reason}.`),
    };
    let more: string[] = [];
    try {
      option.apply(options, value, reader);
      if (included !== undefined) more = splitWords(read(included));
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`${name} ${error.message}.`) : error;
    }
    source.onOption?.(option, group, value);
    if (included === undefined) continue;
    const chain = [...including, path.resolve(directory, included)];
    if (new Set(chain).size < chain.length)
      throw new UsageError(`Option files include each other: ${chain.join(', ')}`);
    applyWords(options, more, source, chain);
  }
}

function unknownOption(name: string): UsageError {
  const names = [...BY_NAME.values()].map((known) => known.name);
  const near = nearest(name, names);
  return new UsageError(`There is no option ${name}.${near ? ` Did you mean ${near}?` : ''}`);
}

function readText(path: string, shown: string): string {
  try {
    return readTextFile(path);
  } catch (error) {
    throw new UsageError(`cannot read ${shown}: ${(error as Error).message}`);
  }
}

/** Splits at white space. Quotes hold a word together, and a backslash is an ordinary character, as in Windows paths. */
export function splitWords(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|(?<!\S)'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|^'([^']*)'/g, '$1$2'));
}

/** ESC/Java2's variables, as the options that they stand for. `CLASSPATH` is read where types are sought. */
export const ENVIRONMENT_OPTIONS: Readonly<Record<string, (value: string) => string[]>> = {
  BOOTCLASSPATH: (value) => ['-bootclasspath', value],
  ESC_SPECS: (value) => ['-specs', value],
  PROVER_KILL_TIME: (value) => ['--timeout', value],
  PROVER_CC_LIMIT: (value) => ['--max-warnings', value],
  ESCJ_VERBOSE: () => ['-v'],
  ESCJ_STDARGS: splitWords,
};

export function applyEnvironment(options: Options, environment: NodeJS.ProcessEnv, source: WordSource): void {
  for (const [name, toWords] of Object.entries(ENVIRONMENT_OPTIONS)) {
    const value = environment[name];
    try {
      if (value) applyWords(options, toWords(value), source);
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`In ${name}: ${error.message}`) : error;
    }
  }
}
