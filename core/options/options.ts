import type { Input, Preference } from '../load/loader.ts';
import { PROFILES, type ProfileName, type Settings } from '../settings/settings.ts';

export const FORMATS = ['text', 'json', 'sarif', 'junit', 'html'] as const;
export const STAGES = ['syntax', 'types', 'contracts', 'commands', 'passive', 'smt'] as const;

/** `translate` builds the verification conditions and proves none. */
export type Depth = 'typecheck' | 'translate' | 'prove';

/** What the command line, the environment and `escj.json` ask for. Paths are as they were written. */
export interface Options {
  inputs: Input[];
  sourcePath?: readonly string[];
  classPath?: readonly string[];
  specsPath?: readonly string[];
  bootClassPath?: readonly string[];
  jdk?: string;
  preference?: Preference;
  encoding?: string;

  profile?: ProfileName;
  /** Applied to the profile in order, wherever `--profile` itself stands. */
  adjustments: ((settings: Settings) => Partial<Settings>)[];
  /** How `-ea` treats Java's `assert`, once an option has chosen. */
  assertionMode?: 'java' | 'jml';

  depth: Depth;
  routines: string[];
  shard?: { readonly index: number; readonly count: number };
  prover?: string;
  jobs?: number;
  /** A path, or false for none. */
  cache?: string | false;
  cacheMegabytes?: number;

  format: (typeof FORMATS)[number];
  output?: string;
  baseline?: string;
  color?: boolean;
  emit?: (typeof STAGES)[number];
  refinements?: string;
  /** Where `--rac` writes classes, `--rac-source` sources, and `--tests` tests. */
  classFolder?: string;
  sourceFolder?: string;
  testFolder?: string;
  /** Where `--coq` and `--coq-program` write, and where `--proofs` reads. */
  coqFolder?: string;
  coqProgramFolder?: string;
  proofFolder?: string;
  port?: number;
  flags: Set<Flag>;
  /** About the options themselves. */
  cautions: string[];
}

export type Flag =
  | 'help'
  | 'version'
  | 'gui'
  | 'lsp'
  | 'window'
  | 'browser'
  | 'noOpen'
  | 'noTerminal'
  | 'installLauncher'
  | 'removeLauncher'
  | 'esc'
  | 'rac'
  | 'confirm'
  | 'annotate'
  | 'noTests'
  | 'watch'
  | 'clearCache'
  | 'updateBaseline'
  | 'omitAccepted'
  | 'strict'
  | 'quiet'
  | 'verbose'
  | 'counterexample'
  | 'noCautions'
  | 'noSemicolonWarnings';

export function emptyOptions(): Options {
  return { inputs: [], adjustments: [], depth: 'prove', routines: [], format: 'text', flags: new Set(), cautions: [] };
}

export function settingsOf({ profile = 'default', adjustments }: Options): Settings {
  return adjustments.reduce<Settings>((settings, adjust) => ({ ...settings, ...adjust(settings) }), PROFILES[profile]);
}

/** A mistake in the options, with a message for the user. */
export class UsageError extends Error {}
