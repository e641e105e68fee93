import nativePaths, { type PlatformPath } from 'node:path';
import type { Diagnostic } from '../source/diagnostic.ts';
import { decodeSource } from '../source/encoding.ts';
import { InputError } from '../source/input-error.ts';
import { SourceFile } from '../source/source-file.ts';
import type { FileSystem } from './file-system.ts';
import type { ProjectConfig } from './project-schema.ts';

export const PROJECT_FILE_NAME = 'escj.json';

export interface ProjectFile {
  readonly path: string;
  /** Absent where there are errors. */
  readonly config?: ProjectConfig;
  readonly diagnostics: readonly Diagnostic[];
}

/** The nearest folder, at or above `start`, that has a project file. */
export function findProjectFolder(
  start: string,
  files: FileSystem,
  paths: PlatformPath = nativePaths,
): string | undefined {
  for (let folder = start; ; folder = paths.dirname(folder)) {
    if (files.status(paths.join(folder, PROJECT_FILE_NAME))?.kind === 'file') return folder;
    if (paths.dirname(folder) === folder) return undefined;
  }
}

/** Undefined where the folder has no project file. */
export async function readProjectFile(
  folder: string,
  files: FileSystem,
  paths: PlatformPath = nativePaths,
): Promise<ProjectFile | undefined> {
  const path = paths.join(folder, PROJECT_FILE_NAME);
  if (files.status(path)?.kind !== 'file') return undefined;
  const failed = (problems: readonly string[]): ProjectFile => ({
    path,
    diagnostics: problems.map((problem) => ({ severity: 'error', message: `${PROJECT_FILE_NAME}: ${problem}`, path })),
  });
  let json: unknown;
  let text = '';
  try {
    text = files.unsavedText(path) ?? decodeSource(files.read(path)).text.replace(/\p{Cc}+$/u, '');
    json = JSON.parse(text);
  } catch (failure) {
    if (failure instanceof InputError) return failed([failure.message]);
    if (failure instanceof SyntaxError) return failed([invalidJson(text, failure)]);
    throw failure;
  }
  // The validator takes longer to load than a small check takes to run, so only projects with this file pay for it.
  const { validateProject } = await import('./project-schema.ts');
  const result = validateProject(json, (name) => paths.resolve(folder, name));
  return 'problems' in result ? failed(result.problems) : { path, config: result.config, diagnostics: [] };
}

/** The platform names an offset, which no editor shows. */
function invalidJson(text: string, { message }: SyntaxError): string {
  const cause = message.replace(/ in JSON at position (\d+).*/, (_, offset) => {
    return ` on line ${new SourceFile(PROJECT_FILE_NAME, text).position(Number(offset)).line}`;
  });
  return `this is not valid JSON, which has no comments and no comma after a last item (${cause})`;
}
