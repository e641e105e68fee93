import { resolve } from 'node:path';
import { isTestPath } from '../../source/test-sources.ts';
import { compare } from '../assemble.ts';
import { Positions } from '../positions.ts';
import type { Hunk, ParametersOf } from '../protocol.ts';
import type { Workspace } from '../workspace.ts';

/** The annotations for an editor to review. Null where the search was cancelled. */
export async function hunksFor(workspace: Workspace, { file }: ParametersOf<'annotate'>): Promise<Hunk[] | null> {
  const { directory } = workspace.configuration.load;
  const edits = await workspace.annotate((each) =>
    file === undefined ? !isTestPath(each) : resolve(directory, each) === resolve(directory, file),
  );
  const positions = new Positions();
  const hunks = edits?.map(({ range, text }) => ({
    ...positions.span(range),
    text,
    before: positions.excerpt(range).text,
  }));
  return hunks?.sort((a, b) => compare(a.file, b.file) || a.line - b.line || a.column - b.column) ?? null;
}
