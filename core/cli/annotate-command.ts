import { readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import type { Edit } from '../editing/edits.ts';
import { printableLines } from '../report/escape.ts';
import { findingText } from '../report/finding-text.ts';
import { patchOf } from '../report/patch.ts';
import { EXIT } from '../report/status.ts';
import { count } from '../report/text.ts';
import { compare, isErrorFinding } from '../workspace/assemble.ts';
import { checkWithoutProving } from '../workspace/stages.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { output } from './deliver.ts';
import type { Terminal } from './terminal.ts';

/** `--annotate`. All but the patch goes to standard error. */
export async function annotateCommand(workspace: Workspace, terminal: Terminal): Promise<number> {
  const { configuration } = workspace;
  const { load, options } = configuration;
  const { diagnostics } = await checkWithoutProving(await workspace.analysis(), configuration, false);
  const errors = diagnostics.filter(isErrorFinding);
  for (const finding of errors) terminal.error(`${findingText(finding)}\n`);
  if (configuration.findings.some(isErrorFinding)) return EXIT.input;
  const say = (text: string): void => terminal.error(printableLines(`${text}\n`));

  const wanted = new Map<string, boolean>();
  const isWanted = (file: string, text: string): boolean => {
    const reason = wanted.has(file) ? undefined : whyNotPatched(load.directory, file, text);
    if (reason) say(`${file} is left out, because ${reason}.`);
    if (!wanted.has(file)) wanted.set(file, !reason);
    return wanted.get(file)!;
  };
  const edits = await workspace.annotate(isWanted);
  if (!edits) return EXIT.interrupted;
  const files = [...new Set(edits.map(({ range }) => range.file))].sort((a, b) => compare(a.path, b.path));
  const patches = files.map((file) => {
    const whole = readFileSync(resolve(load.directory, file.path), 'utf8');
    const mark = whole.startsWith('\ufeff') ? '\ufeff' : '';
    const place = ({ range, text }: Edit): { offset: number; text: string } => ({
      offset: range.start + mark.length,
      text,
    });
    return patchOf(file.path, mark + file.text, edits.filter(({ range }) => range.file === file).map(place));
  });
  if (!options.flags.has('quiet'))
    say(
      files.length === 0
        ? 'There is nothing to annotate.'
        : `The patch annotates ${count(edits.length, 'place')} in ${count(files.length, 'file')}. Read the clauses marked "proposed", which restrict callers, then use git apply.`,
    );
  return output(patches.join(''), configuration, terminal) || (errors.length > 0 ? EXIT.input : EXIT.clean);
}

function whyNotPatched(directory: string, file: string, text: string): string | undefined {
  if (isAbsolute(file) || file.includes('!/'))
    return 'it is not below the working directory, where the paths of a patch start';
  const isSame = readFileSync(resolve(directory, file), 'utf8').replace(/^\ufeff/, '') === text;
  return isSame ? undefined : 'a patch is written in UTF-8, and the file is not';
}
