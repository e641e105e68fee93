// The requests that change nothing: hover, definition, references, completion and signature help.
import * as Lsp from 'vscode-languageserver';
import type { Clause, Completions } from '../workspace/protocol.ts';
import { rangeOf } from './places.ts';
import { type Session, fileAt, placeOf } from './session.ts';
import { explainVerdict } from './verdicts.ts';

/** All are of the protocol's first version, which every client knows. */
const KINDS: Record<Completions['items'][number]['kind'], Lsp.CompletionItemKind> = {
  variable: Lsp.CompletionItemKind.Variable,
  field: Lsp.CompletionItemKind.Field,
  method: Lsp.CompletionItemKind.Method,
  class: Lsp.CompletionItemKind.Class,
  package: Lsp.CompletionItemKind.Module,
  keyword: Lsp.CompletionItemKind.Keyword,
};

type At = Lsp.TextDocumentPositionParams;

export async function hover(session: Session, { textDocument, position }: At): Promise<Lsp.Hover | null> {
  const at = fileAt(session, textDocument.uri);
  const found = await at?.project.ask('hover', placeOf(at.file, position));
  if (!at || !found) return null;
  const { line, column } = found.span;
  const verdict = explainVerdict(
    at,
    ({ routine, span }) => !!routine.extent && span.line === line && span.column === column,
  );
  const [code, prose] = [[...clauseLines(found.clauses), found.text].join('\n'), found.description ?? verdict];
  const { markdown } = session.can;
  const parts = markdown ? [fenced(code), prose && asMarkdown(prose)] : [code, prose];
  return {
    range: rangeOf(found.span),
    contents: { kind: markdown ? 'markdown' : 'plaintext', value: parts.filter(Boolean).join('\n\n') },
  };
}

export async function definition(session: Session, { textDocument, position }: At): Promise<Lsp.Location | null> {
  const at = fileAt(session, textDocument.uri);
  const span = await at?.project.ask('definition', placeOf(at.file, position));
  const location = at && span ? session.places.locationOf(at.project, span) : null;
  await session.places.written;
  return location;
}

export async function references(
  session: Session,
  { textDocument, position, context }: Lsp.ReferenceParams,
): Promise<Lsp.Location[]> {
  const at = fileAt(session, textDocument.uri);
  const found = await at?.project.ask('references', placeOf(at.file, position));
  if (!at || !found) return [];
  const wanted = found.items.filter(({ isDeclaration }) => context?.includeDeclaration || !isDeclaration);
  const locations = wanted.map((span) => session.places.locationOf(at.project, span));
  await session.places.written;
  return locations;
}

export async function completion(session: Session, { textDocument, position }: At): Promise<Lsp.CompletionList | null> {
  const at = fileAt(session, textDocument.uri);
  const found = await at?.project.ask('completion', placeOf(at.file, position));
  if (!found) return null;
  const items = found.items.map(({ label, kind, detail, edits }) => ({
    label,
    kind: KINDS[kind],
    detail,
    // An editor's own idea of a word has no backslash in it.
    textEdit: { range: rangeOf(found.span), newText: label },
    additionalTextEdits: edits?.map((edit) => ({ range: rangeOf(edit), newText: edit.text })),
  }));
  return { isIncomplete: found.incomplete, items };
}

export async function signatureHelp(
  session: Session,
  { textDocument, position }: At,
): Promise<Lsp.SignatureHelp | null> {
  const at = fileAt(session, textDocument.uri);
  const found = await at?.project.ask('signatureHelp', placeOf(at.file, position));
  if (!found) return null;
  const signatures = found.signatures.map(({ label, parameters, clauses }): Lsp.SignatureInformation => ({
    label,
    // Some editors read even a plain string as Markdown.
    documentation: clauses.length > 0 ? { kind: 'plaintext', value: clauseLines(clauses).join('\n') } : undefined,
    parameters: parameters.map(({ start, end }) => ({
      label: session.can.parameterOffsets ? [start, end] : label.slice(start, end),
    })),
  }));
  return { ...found, signatures };
}

function clauseLines(clauses: readonly Clause[]): string[] {
  return clauses.map(({ text }) => `//@ ${text}`);
}

/** The fence is longer than any that the user's text holds. */
function fenced(code: string): string {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}java\n${code}\n${fence}`;
}

/** An assumption may quote the user's text, which must not become a link or an image. */
function asMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<&~]/g, '\\$&').replace(/\n(?!- )/g, '\n\n');
}
