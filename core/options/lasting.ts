// The command line of a checker that stays running, as the IDE and the language server do.
import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import type { Input } from '../load/loader.ts';
import { type Options, UsageError, emptyOptions } from './options.ts';
import { applyWords } from './parse.ts';
import type { Option } from './table.ts';

/** An option under its first name. Its paths are absolute, because each project is checked from its own folder. */
export interface GivenOption {
  readonly name: string;
  readonly value?: string;
}

export interface LastingArguments {
  readonly settings: readonly GivenOption[];
  /** Each is a `-file`, `-dir`, `-package` or `-class`. */
  readonly inputs: readonly GivenOption[];
  /** The options that are about one run and its report, and so have no effect here. */
  readonly unused: readonly string[];
  readonly options: Options;
}

/** The settings that a project's file may not hold. */
const USER_ONLY = ['-routine', '--jobs', '--prover', '--proofs', '--cache', '--no-cache', '--cache-size'];
/** These leave only inputs, flags or other options. */
const CARRIERS = ['-file', '-dir', '-package', '-class', '-list', '-f', '--esc', '--help', '--version', '--lsp'];

/** Throws a `UsageError` at a mistake. */
export function readLastingArguments(words: readonly string[], directory: string): LastingArguments {
  const [options, settings, unused] = [emptyOptions(), [] as GivenOption[], [] as string[]];
  applyWords(options, words, {
    directory,
    onOption(option, { inProjectFile }, value) {
      const [name] = option.names;
      if (inProjectFile || USER_ONLY.includes(name)) settings.push(given(option, value, directory));
      else if (!CARRIERS.includes(name)) unused.push(name);
    },
  });
  return { settings, inputs: options.inputs.map((input) => givenInput(input, directory)), unused, options };
}

export function wordsOf(options: readonly GivenOption[]): string[] {
  return options.flatMap(({ name, value }) => (value === undefined ? [name] : [name, value]));
}

export function isPathInput({ name }: GivenOption): boolean {
  return name === '-file' || name === '-dir';
}

function given({ names: [name], argument }: Option, value: string, directory: string): GivenOption {
  if (argument === undefined) return { name };
  // A prover's bare name is sought on the PATH.
  const isOnePath = name === '--prover' ? /[\\/]/.test(value) : argument === 'FILE' || argument === 'FOLDER';
  if (isOnePath) return { name, value: resolve(directory, value) };
  if (argument !== 'PATH' || name === '--prover') return { name, value };
  const entries = value.split(delimiter).map((entry) => resolve(directory, entry));
  return { name, value: entries.join(delimiter) };
}

function givenInput({ kind, name }: Input, directory: string): GivenOption {
  if (kind === 'class' || kind === 'package') return { name: `-${kind}`, value: name };
  const value = resolve(directory, name);
  try {
    return { name: statSync(value).isDirectory() ? '-dir' : '-file', value };
  } catch {
    throw new UsageError(`There is no file or folder ${name}.`);
  }
}
