import { pathOfUrl } from '../desktop/electron-switches.ts';
import type { Launch } from '../host/first-settings.ts';
import { isPathInput, readLastingArguments } from '../options/lasting.ts';
import type { Flag } from '../options/options.ts';

export interface GuiArguments {
  readonly launch: Launch;
  /** The best that may be tried. Each falls back on the next, down to a tab; with `address` nothing is opened. */
  readonly shell: 'electron' | 'window' | 'tab' | 'address';
  readonly port: number;
  readonly flags: ReadonlySet<Flag>;
  readonly unused: readonly string[];
}

const OWN_OPTIONS = ['-gui', '--window', '--browser', '--no-open', '--port', '--no-terminal'];

/** Throws a `UsageError` at a mistake. */
export function readGuiArguments(words: readonly string[], directory: string): GuiArguments {
  const { settings, inputs, unused, options } = readLastingArguments(words.map(pathOfUrl), directory);
  const { flags, port } = options;
  const path = inputs.find(isPathInput)?.value;
  // One file stands for its project. Anything more says what to check.
  const launch: Launch =
    inputs.length === Number(path !== undefined)
      ? { path, settings, inputs: [] }
      : { path: path ?? directory, settings, inputs };
  return {
    launch,
    shell: shellOf(flags, port),
    port: port ?? 0,
    flags,
    unused: unused.filter((name) => !OWN_OPTIONS.includes(name)),
  };
}

function shellOf(flags: ReadonlySet<Flag>, port: number | undefined): GuiArguments['shell'] {
  if (flags.has('noOpen')) return 'address';
  if (flags.has('window')) return 'window';
  return flags.has('browser') || port !== undefined ? 'tab' : 'electron';
}
