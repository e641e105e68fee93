// A project in a real workspace, in one of whose files `‸` marks the cursor.
import { renameSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { SourceFile } from '../../core/source/source-file.ts';
import { Workspace } from '../../core/workspace/workspace.ts';
import { ENVIRONMENT, pool, project } from '../support/project.ts';

export const CURSOR = '‸';

export async function opened(marked: Record<string, string>, words: string[] = []) {
  const names = Object.keys(marked);
  const made = project(Object.fromEntries(names.map((name) => [name, marked[name].replace(CURSOR, '')])));
  const file = names.find((name) => marked[name].includes(CURSOR)) ?? names[0];
  const place = { file, ...new SourceFile(file, marked[file]).position(Math.max(marked[file].indexOf(CURSOR), 0)) };
  const invocation = { directory: made.folder, words: ['--no-cache', ...words], environment: ENVIRONMENT };
  const workspace = await Workspace.open({ ...invocation, isProject: true }, { pool, longLived: true });
  onTestFinished(() => workspace.close());

  const apply = ({ edits = [], moves = [] }) => {
    for (const edit of edits.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
      const source = new SourceFile(edit.file, made.read(edit.file));
      const [start, end] = [source.offset(edit), source.offset({ line: edit.endLine, column: edit.endColumn })];
      made.write(edit.file, source.text.slice(0, start) + edit.text + source.text.slice(end));
    }
    for (const move of moves) renameSync(made.path(move.file), made.path(move.to));
    workspace.forgetProgram();
  };
  const check = async () => {
    await workspace.check({ scope: { kind: 'all' } });
    return workspace.report();
  };
  const fixes = async (reason?: string) =>
    (await workspace.editing()).fixes({ file, line: place.line, reason }, workspace.checkedRoutines());
  return { ...made, workspace, place, editing: await workspace.editing(), apply, check, fixes };
}

/** The cursor in a member of one class. */
export function inClass(members: string) {
  return opened({
    'A.java': `import java.util.*;
class A {
  private int count; static int made; //@ ghost int steps;
  List<String> names; String s;
  /*@ pure @*/ int twice(int n) { return n; }
  ${members}
}`,
  });
}
