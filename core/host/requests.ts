// The shape of every request to the host, checked at its door because the sender is a web page.
import * as z from 'zod';
import { PROFILES, type ProfileName } from '../settings/settings.ts';
import { WARNING_KINDS, type WarningKind } from '../source/warning-kinds.ts';

const path = z
  .string()
  .min(1)
  .refine((text) => !text.includes('\0'), 'is not a path');
/** Relative to the project's folder, or absolute. */
const file = path;
const none = z.strictObject({});

export const USER_SETTINGS = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  checkWhen: z.enum(['typing', 'saving', 'asked']),
  fontSize: z.int().min(8).max(32),
  /** A native solver's program. Empty for the bundled one. */
  prover: z.string(),
  /** A JDK's folder. Empty or absent for the one that is found. */
  jdk: z.string().optional(),
  /** Whether Coq is run on the proofs in a project's folder `coq`. */
  coqProofs: z.enum(['ignore', 'check']).optional(),
});

export const LAYOUT = z.object({
  sidebar: z.enum(['verdicts', 'files', 'search']).nullable(),
  panel: z.enum(['problems', 'commands', 'smt']).nullable(),
  inspector: z.boolean(),
  sidebarWidth: z.number(),
  inspectorWidth: z.number(),
  panelHeight: z.number(),
});

export const STORED_TAB = z.object({
  kind: z.enum(['file', 'refinement', 'overview', 'settings', 'help']),
  subject: z.string(),
  active: z.boolean(),
  /** The cursor's offset in a file. */
  cursor: z.int().min(0).optional(),
});

const TEXT_FORMAT = z.strictObject({
  encoding: z.string(),
  byteOrderMark: z.boolean(),
  lineEnd: z.enum(['\n', '\r\n', '\r']),
});

export const PROJECT_CHANGE = z
  .strictObject({
    inputs: z.array(path),
    sourcePath: z.array(path),
    classPath: z.array(path),
    specsPath: z.array(path),
    baseline: path,
    profile: z.enum(Object.keys(PROFILES) as ProfileName[]),
    disabledWarnings: z.array(z.enum(Object.keys(WARNING_KINDS) as WarningKind[])),
    unrollings: z.number(),
    timeoutSeconds: z.number(),
    warningLimit: z.number(),
  })
  .partial();

export const HOST_PARAMETERS = {
  /** A page's first request. */
  start: none,
  /** A folder, or a file in one. */
  openProject: z.strictObject({ path }),
  closeProject: none,
  copyExample: z.strictObject({ name: z.string() }),
  createProject: z.strictObject({ parent: path, name: z.string() }),
  forgetRecent: z.strictObject({ path }),
  /** Only where the host has native dialogs. */
  chooseFolder: none,
  /** Only where it has none. Without a path, the home folder. */
  listFolders: z.strictObject({ path: path.optional() }),
  listFiles: none,
  readFile: z.strictObject({ file }),
  /** Writes only if the file on disk still has the `expected` version; null expects no file. */
  saveFile: z.strictObject({ file, text: z.string(), format: TEXT_FORMAT, expected: z.string().nullable() }),
  createFile: z.strictObject({ file, text: z.string() }),
  renameFile: z.strictObject({ file, to: file }),
  deleteFile: z.strictObject({ file }),
  searchFiles: z.strictObject({ query: z.string().min(1), matchCase: z.boolean(), wholeWord: z.boolean() }),
  /** Keeps a copy of unsaved text against a crash; null drops it. `base` is the version that was edited. */
  keepUnsaved: z.strictObject({ file, text: z.string().nullable(), base: z.string().nullable() }),
  changeSettings: USER_SETTINGS.partial(),
  listJdks: none,
  rememberLayout: LAYOUT,
  rememberTabs: z.strictObject({ tabs: z.array(STORED_TAB) }),
  projectPaths: none,
  changeProject: PROJECT_CHANGE,
  createRefinement: z.strictObject({ type: z.string() }),
} as const;

export type TextFormat = z.infer<typeof TEXT_FORMAT>;
