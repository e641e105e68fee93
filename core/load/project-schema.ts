import * as z from 'zod/mini';
import { type ProfileName, PROFILES } from '../settings/settings.ts';
import { encodingNamed } from '../source/encoding.ts';

/** The contents of `escj.json`. Every path is absolute here. */
export interface ProjectConfig {
  readonly version: 1;
  /** The files and folders to check when none is named. */
  readonly inputs?: readonly string[];
  readonly sourcePath?: readonly string[];
  readonly classPath?: readonly string[];
  readonly specsPath?: readonly string[];
  readonly bootClassPath?: readonly string[];
  /** It is read, and written only where the user asks for that. */
  readonly baseline?: string;
  readonly encoding?: string;
  readonly profile?: ProfileName;
  /** Words of the command line. */
  readonly options?: readonly string[];
}

const VERSION = 1;
const PROFILE_NAMES = Object.keys(PROFILES) as ProfileName[];
/** Opening a project must run nothing that it names, and write nowhere that it says. An option file could do both. */
const USER_OPTIONS = /^--?(prover|f|cache|clear-cache)(=|$)/i;

const text = z.string('must be a string');
const listOf = (item: z.ZodMiniString): z.ZodMiniOptional<z.ZodMiniArray<z.ZodMiniString>> =>
  z.optional(z.array(item, 'must be a list of strings'));
const path = text.check(z.refine((name) => !name.includes('\0'), 'is not a path'));
const pathList = listOf(path);

const SHAPE = {
  version: z.optional(z.literal(VERSION, `must be ${VERSION}`)),
  inputs: pathList,
  sourcePath: pathList,
  classPath: pathList,
  specsPath: pathList,
  bootClassPath: pathList,
  baseline: z.optional(path),
  encoding: z.optional(text.check(z.refine((name) => encodingNamed(name) !== undefined, 'is not a known encoding'))),
  profile: z.optional(z.enum(PROFILE_NAMES, `must be one of ${PROFILE_NAMES.join(', ')}`)),
  options: listOf(
    text.check(z.refine((word) => !USER_OPTIONS.test(word), 'may be given on the command line, but not by a project')),
  ),
};
const SCHEMA = z.strictObject(SHAPE, 'must be an object');

export function validateProject(
  json: unknown,
  resolve: (path: string) => string,
): { readonly config: ProjectConfig } | { readonly problems: readonly string[] } {
  const stated = z.safeParse(z.object({ version: z.number() }), json).data?.version ?? VERSION;
  if (stated > VERSION)
    return { problems: [`version ${stated} of this format needs a newer release of ESC Workbench`] };
  const { data, error } = z.safeParse(SCHEMA, json);
  if (!data) return { problems: error.issues.flatMap(describe) };
  const { inputs, sourcePath, classPath, specsPath, bootClassPath } = data;
  const paths = Object.entries({ inputs, sourcePath, classPath, specsPath, bootClassPath });
  const resolved = Object.fromEntries(paths.flatMap(([key, list]) => (list ? [[key, list.map(resolve)]] : [])));
  return {
    config: {
      ...data,
      ...resolved,
      ...(data.baseline !== undefined && { baseline: resolve(data.baseline) }),
      version: VERSION,
    },
  };
}

function describe(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => `"${key}" is not a setting; the settings are ${Object.keys(SHAPE).join(', ')}`);
  }
  const [key, index] = issue.path;
  if (key === undefined) return [`the whole file ${issue.message}`];
  return [`${typeof index === 'number' ? `item ${index + 1} of ` : ''}"${String(key)}" ${issue.message}`];
}
