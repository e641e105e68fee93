// The settings form's view of escj.json. Whatever the form does not show stays in the file as it was written.
import { PROJECT_FILE_NAME } from '../load/project-file.ts';
import { validateProject } from '../load/project-schema.ts';
import { emptyOptions } from '../options/options.ts';
import { applyWords } from '../options/parse.ts';
import { PROFILES, type ProfileName, type Settings } from '../settings/settings.ts';
import { attempt } from './failures.ts';
import type { ProjectFiles } from './project-files.ts';
import type { ProjectChange, ProjectPaths } from './protocol.ts';

type Stored = Partial<ProjectPaths> & { profile?: ProfileName; options?: string[] };

const NUMBER_OPTIONS = { unrollings: '-loop', timeoutSeconds: '--timeout', warningLimit: '--max-warnings' } as const;
const NEW_FILE = { encoding: 'utf-8', byteOrderMark: false, lineEnd: '\n' } as const;

export function projectPaths(files: ProjectFiles): ProjectPaths {
  const { inputs = [], sourcePath = [], classPath = [], specsPath = [] } = parse(files.read(PROJECT_FILE_NAME)?.text);
  return { inputs, sourcePath, classPath, specsPath };
}

/** `given` is a profile from the command line, which holds in place of the stored one. */
export function changeProject(files: ProjectFiles, change: ProjectChange, given?: ProfileName): void {
  const old = files.read(PROJECT_FILE_NAME);
  const stored = parse(old?.text);
  const { disabledWarnings, unrollings, timeoutSeconds, warningLimit, ...keys } = change;
  const profile = PROFILES[change.profile ?? given ?? stored.profile ?? 'default'];
  let options = withNumbers(stored.options ?? [], { unrollings, timeoutSeconds, warningLimit }, profile);
  if (disabledWarnings) options = withWarnings(options, disabledWarnings, profile);
  attempt('use that setting', () =>
    applyWords(emptyOptions(), options, { directory: files.roots.folder, fromProjectFile: true }),
  );

  const entries = Object.entries({ version: 1, ...stored, ...keys, options });
  const written = entries.filter(([, value]) => !Array.isArray(value) || value.length > 0);
  const text = `${JSON.stringify(Object.fromEntries(written), undefined, 2)}\n`;
  files.save({ file: PROJECT_FILE_NAME, text, format: old?.format ?? NEW_FILE, expected: old?.version ?? null });
}

function parse(text = '{}'): Stored {
  return attempt(`read ${PROJECT_FILE_NAME}`, () => {
    const json: unknown = JSON.parse(text);
    const checked = validateProject(json, (path) => path);
    if ('problems' in checked) throw new Error(checked.problems.join('; '));
    return json as Stored;
  });
}

function withNumbers(words: string[], numbers: ProjectChange, profile: Settings): string[] {
  return (Object.keys(NUMBER_OPTIONS) as (keyof typeof NUMBER_OPTIONS)[]).reduce((current, key) => {
    const [name, value] = [NUMBER_OPTIONS[key], numbers[key]];
    if (value === undefined) return current;
    return [...without(current, name), ...(value === profile[key] ? [] : [name, String(value)])];
  }, words);
}

function withWarnings(words: string[], disabled: Settings['disabledWarnings'], profile: Settings): string[] {
  const off = disabled.filter((kind) => !profile.disabledWarnings.includes(kind));
  const on = profile.disabledWarnings.filter((kind) => !disabled.includes(kind));
  return [
    ...without(without(words, '-nowarn'), '-warn'),
    ...(off.length > 0 ? ['-nowarn', off.join(',')] : []),
    ...(on.length > 0 ? ['-warn', on.join(',')] : []),
  ];
}

/** Drops an option with its argument, however it is spelt. */
function without(words: readonly string[], name: string): string[] {
  const pattern = `^--?${name.replace(/^-+/, '')}`;
  const [bare, attached] = [new RegExp(`${pattern}$`, 'i'), new RegExp(`${pattern}=`, 'i')];
  return words.filter((word, index) => !bare.test(word) && !attached.test(word) && !bare.test(words[index - 1] ?? ''));
}
