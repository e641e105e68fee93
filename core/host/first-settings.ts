// The options that `escj -gui` was given. Each overrides what is stored, until the user changes that setting in the IDE.
import { delimiter } from 'node:path';
import * as z from 'zod';
import { type GivenOption, isPathInput, wordsOf } from '../options/lasting.ts';
import type { ProfileName } from '../settings/settings.ts';
import type { ProjectChange, ProjectPaths, UserSettings } from './protocol.ts';
import { isWithin } from './roots.ts';

const OPTIONS = z.array(z.object({ name: z.string(), value: z.string().optional() })).readonly();

/** What one launch asks for. It passes between processes, to Electron or to the window that is already open. */
export const LAUNCH = z.object({
  path: z.string().min(1).optional(),
  settings: OPTIONS.default([]),
  /** They hold only for the project around `path`. */
  inputs: OPTIONS.default([]),
});

export type Launch = z.infer<typeof LAUNCH>;
type Change = ProjectChange & Partial<UserSettings>;

/** The options behind each field of the settings' forms. */
const OPTIONS_OF = {
  sourcePath: ['-sourcepath'],
  classPath: ['-classpath'],
  specsPath: ['-specs'],
  profile: ['--profile'],
  disabledWarnings: ['-nowarn', '-warn'],
  unrollings: ['-loop'],
  timeoutSeconds: ['--timeout'],
  warningLimit: ['--max-warnings'],
  prover: ['--prover'],
  jdk: ['--jdk'],
  coqProofs: ['--proofs'],
} satisfies Partial<Record<keyof Change, string[]>>;

export class FirstSettings {
  readonly #launch: Launch;

  constructor(launch: Launch = { settings: [], inputs: [] }) {
    this.#launch = launch;
  }

  /** These, without the ones that `change` replaces. */
  after(change: Change): FirstSettings {
    const { path, settings, inputs } = this.#launch;
    const replaced = Object.entries(OPTIONS_OF).flatMap(([field, names]) => (field in change ? names : []));
    const kept = settings.filter(({ name }) => !replaced.includes(name));
    return new FirstSettings({ path, settings: kept, inputs: change.inputs ? [] : inputs });
  }

  wordsFor(folder: string): string[] {
    return wordsOf([...this.#launch.settings, ...this.#inputsOf(folder)]);
  }

  get profile(): ProfileName | undefined {
    return this.#valueOf('profile')?.toLowerCase() as ProfileName | undefined;
  }

  /** What the user's form shows. */
  overUser(stored: UserSettings): UserSettings {
    return {
      ...stored,
      prover: this.#valueOf('prover') ?? stored.prover,
      jdk: this.#valueOf('jdk') ?? stored.jdk,
      ...(this.#valueOf('coqProofs') !== undefined && { coqProofs: 'check' }),
    };
  }

  /** What the project's form shows. */
  overPaths(stored: ProjectPaths, folder: string): ProjectPaths {
    const list = (field: 'sourcePath' | 'classPath' | 'specsPath'): string[] =>
      this.#valueOf(field)?.split(delimiter) ?? stored[field];
    const inputs = this.#inputsOf(folder).flatMap((input) => (isPathInput(input) && input.value) || []);
    return {
      inputs: inputs.length > 0 ? inputs : stored.inputs,
      sourcePath: list('sourcePath'),
      classPath: list('classPath'),
      specsPath: list('specsPath'),
    };
  }

  #valueOf(field: keyof typeof OPTIONS_OF): string | undefined {
    return this.#launch.settings.findLast(({ name }) => name === OPTIONS_OF[field][0])?.value;
  }

  #inputsOf(folder: string): readonly GivenOption[] {
    const { path, inputs } = this.#launch;
    return path !== undefined && isWithin(folder, path) ? inputs : [];
  }
}
