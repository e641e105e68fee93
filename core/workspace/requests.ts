// The shape of every request, checked at the workspace's door because the sender may be a web page.
import * as z from 'zod';

/** Absolute, or relative to the project's folder. */
const file = z.string().min(1);
const place = { file, line: z.int().min(1), column: z.int().min(1) };
const none = z.strictObject({});

const attention = {
  /** The routine at this line goes first, then the rest of its file. */
  focus: z.strictObject({ file, line: z.int().min(1) }).optional(),
  /** These files go next. */
  open: z.array(file).optional(),
};

export const SCOPE = z.discriminatedUnion('kind', [
  /** `sparesTests` leaves out the tests of a large project, but for those that are open. */
  z.strictObject({ kind: z.literal('all'), sparesTests: z.boolean().optional() }),
  z.strictObject({ kind: z.literal('package'), name: z.string() }),
  z.strictObject({ kind: z.literal('file'), file }),
  /** With the types inside it. */
  z.strictObject({ kind: z.literal('type'), id: z.string() }),
  z.strictObject({ kind: z.literal('routine'), id: z.string() }),
]);

export const PARAMETERS = {
  open: z.strictObject({
    /** An absolute path. The `escj.json` in it is read, and read again before each check. */
    folder: z.string().min(1),
    /** Command-line words, which override `escj.json`. A user's own settings go here: `--prover`, `--jobs`, `--cache`. */
    arguments: z.array(z.string()).optional(),
    /** Whether to send `diskChanged` events. */
    watch: z.boolean().optional(),
  }),
  project: none,
  /** Sets the unsaved text of a file; `null` goes back to the disk. It cancels the running check. */
  setText: z.strictObject({ file, text: z.string().nullable() }),
  /** Cancels the running check first. `outline` sends the tree and the cached results, and proves nothing. */
  check: z.strictObject({
    scope: SCOPE.optional(),
    /** Set where an edit or a save, and not the user, asks. Such a check does not take up what the user has cancelled. */
    isAutomatic: z.boolean().optional(),
    ...attention,
  }),
  /** Changes the order of the running check. */
  attend: z.strictObject(attention),
  outline: none,
  /** What is cancelled `byUser` waits until the user asks for a check of everything. */
  cancel: z.strictObject({ byUser: z.boolean().optional() }),
  report: none,
  source: z.strictObject({ file }),
  refinements: z.strictObject({ type: z.string() }),
  sequences: none,
  skeleton: z.strictObject({ type: z.string() }),
  emit: z.strictObject({ routine: z.string(), stage: z.enum(['contracts', 'commands', 'passive', 'smt']) }),
  /** Writes the routine's statements, and a place for each proof, in the folder of `--proofs` or else in `coq`. */
  exportToCoq: z.strictObject({ routine: z.string() }),
  hover: z.strictObject(place),
  definition: z.strictObject(place),
  completion: z.strictObject(place),
  signatureHelp: z.strictObject(place),
  references: z.strictObject(place),
  prepareRename: z.strictObject(place),
  rename: z.strictObject({ ...place, name: z.string() }),
  /** For the findings and loops that start on these lines. `reason` is written beside a `nowarn`. */
  fixes: z.strictObject({ file, line: place.line, endLine: place.line.optional(), reason: z.string().optional() }),
  /** Without a file, for all that are not tests. */
  annotate: z.strictObject({ file: file.optional() }),
  replay: z.strictObject({ routine: z.string(), fingerprint: z.string() }),
  runMain: z.strictObject({ file }),
  stopRun: none,
  cacheInfo: none,
  clearCache: none,
} as const;

export const ENVELOPE = z.object({ id: z.number(), method: z.string(), parameters: z.unknown() });
