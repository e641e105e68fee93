// The requests that give edits: rename and quick fixes. The client makes the edits, and the server writes no source.
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as Lsp from 'vscode-languageserver';
import { causeOf } from '../host/failures.ts';
import type { Renaming } from '../workspace/protocol.ts';
import { type ProjectFile, rangeOf } from './places.ts';
import type { Project } from './project.ts';
import { type Session, fileAt, placeOf } from './session.ts';

/** Carries a quick fix to a client that knows only commands. */
export const APPLY_COMMAND = 'escj.applyEdit';

export function prepareRename(
  session: Session,
  { textDocument, position }: Lsp.PrepareRenameParams,
): Promise<Lsp.PrepareRenameResult> {
  return orRefusal(session, textDocument.uri, async ({ project, file }) => {
    const { name, span } = await project.ask('prepareRename', placeOf(file, position));
    return { range: rangeOf(span), placeholder: name };
  });
}

export function rename(
  session: Session,
  { textDocument, position, newName }: Lsp.RenameParams,
): Promise<Lsp.WorkspaceEdit> {
  return orRefusal(session, textDocument.uri, async ({ project, file }) => {
    const { edits, moves } = await project.ask('rename', { ...placeOf(file, position), name: newName });
    if (session.can.fileMoves || moves.length === 0) return workspaceEdit(session, project, { edits, moves });
    const names = moves.map(({ file: from, to }) => `${basename(from)} to ${basename(to)}`);
    session.tell('Warning', `This editor does not rename files for a server. Rename ${names.join(', ')} yourself.`);
    return workspaceEdit(session, project, { edits, moves: [] });
  });
}

export async function codeActions(
  session: Session,
  { textDocument, range, context }: Lsp.CodeActionParams,
): Promise<(Lsp.CodeAction | Lsp.Command)[]> {
  const at = fileAt(session, textDocument.uri);
  if (!at || (context.only && !context.only.some((kind) => kind === '' || kind === Lsp.CodeActionKind.QuickFix)))
    return [];
  const { project, file } = at;
  // The fixes for a warning need the results for today's text.
  await project.until(() => project.inputAt(file) !== undefined);
  // The cursor may stand on a later line of what is marked.
  const first = Math.min(...[range, ...context.diagnostics.map((each) => each.range)].map(({ start }) => start.line));
  const fixes = await project.ask('fixes', { file, line: first + 1, endLine: range.end.line + 1 });
  return fixes.map(({ title, edits, subject }) => {
    const edit = workspaceEdit(session, project, { edits, moves: [] });
    if (!session.can.actionLiterals) return { title, command: APPLY_COMMAND, arguments: [edit] };
    const mended = context.diagnostics.filter((each) => isDeepStrictEqual(each.range, rangeOf(subject)));
    return { title, kind: Lsp.CodeActionKind.QuickFix, diagnostics: mended, edit };
  });
}

function workspaceEdit({ can, places }: Session, project: Project, { edits, moves }: Renaming): Lsp.WorkspaceEdit {
  const uriOf = (file: string): string => places.uriAt(project.pathOf(file));
  const files = [...new Set(edits.map(({ file }) => file))].map((file) => ({
    textDocument: { uri: uriOf(file), version: places.documentAt(project.pathOf(file))?.version ?? null },
    edits: edits.filter((edit) => edit.file === file).map((edit) => ({ range: rangeOf(edit), newText: edit.text })),
  }));
  if (!can.versionedEdits && moves.length === 0)
    return { changes: Object.fromEntries(files.map((file) => [file.textDocument.uri, file.edits])) };
  return { documentChanges: [...files, ...moves.map(({ file, to }) => Lsp.RenameFile.create(uriOf(file), uriOf(to)))] };
}

/** The workspace refuses a rename that is not safe, and its reason is for the user to read. */
async function orRefusal<Result>(
  session: Session,
  uri: string,
  answer: (at: ProjectFile) => Promise<Result>,
): Promise<Result> {
  try {
    const at = fileAt(session, uri);
    if (!at) throw new Error('This is not an open Java or JML file.');
    return await answer(at);
  } catch (error) {
    throw new Lsp.ResponseError(Lsp.LSPErrorCodes.RequestFailed, causeOf(error));
  }
}
