// The language server: what it announces, and which handler answers what.
import { resolve } from 'node:path';
import * as Lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { hasSourceSuffix } from '../load/suffixes.ts';
import type { LastingArguments } from '../options/lasting.ts';
import { VERSION } from '../report/version.ts';
import { type Abilities, abilitiesOf } from './abilities.ts';
import { APPLY_COMMAND, codeActions, prepareRename, rename } from './changing.ts';
import { Diagnostics } from './diagnostics.ts';
import { Places, pathOf } from './places.ts';
import { startProgress } from './progress.ts';
import { Projects } from './projects.ts';
import { completion, definition, hover, references, signatureHelp } from './reading.ts';
import { type Session, fileAt } from './session.ts';
import { EXPLAIN_COMMAND, codeLenses, explainVerdict, lensRefresher } from './verdicts.ts';

/** Results come in bursts, and are sent on together. */
const PUBLISHING_MILLISECONDS = 150;

/** The checker's options come from `given` alone. An editor's settings may be those of the folder, which could name a prover. */
export function serveEditor(connection: Lsp.Connection, given: LastingArguments): void {
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const documents = new Lsp.TextDocuments(TextDocument);
    const session = openSession(connection, given, abilitiesOf(capabilities), documents);
    const uris = workspaceFolders?.length ? workspaceFolders : rootUri ? [{ uri: rootUri }] : [];
    session.projects.roots = foldersOf(uris);
    followDocuments(session, documents);
    answerRequests(session);
    connection.onInitialized(() => {
      for (const name of given.unused) session.tell('Warning', `${name} has no effect in the language server.`);
      if (session.can.workspaceFolders) followFolders(session);
    });
    return { serverInfo: { name: 'escj', version: VERSION }, capabilities: capabilitiesFor(session.can) };
  });
  connection.listen();
}

function capabilitiesFor(can: Abilities): Lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: Lsp.TextDocumentSyncKind.Incremental },
    codeLensProvider: { resolveProvider: false },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    completionProvider: { triggerCharacters: ['.', '\\'] },
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
    renameProvider: can.prepareRename ? { prepareProvider: true } : true,
    codeActionProvider: can.actionLiterals ? { codeActionKinds: [Lsp.CodeActionKind.QuickFix] } : true,
    executeCommandProvider: { commands: [EXPLAIN_COMMAND, APPLY_COMMAND] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function openSession(
  connection: Lsp.Connection,
  given: LastingArguments,
  can: Abilities,
  documents: Lsp.TextDocuments<TextDocument>,
): Session {
  let timer: NodeJS.Timeout | undefined;
  let lastFailure: string | undefined;
  const publish = (): void => {
    timer = undefined;
    diagnostics.publish();
    if (can.lensRefresh) refreshLenses();
  };
  const tell: Session['tell'] = (kind, message) =>
    void connection.sendNotification(Lsp.ShowMessageNotification.type, { type: Lsp.MessageType[kind], message });
  const projects = new Projects(given, {
    changed: () => void (timer ??= setTimeout(publish, PUBLISHING_MILLISECONDS)),
    failed(message) {
      // A crash fails the running check too, and a lasting fault fails every check.
      if (message !== lastFailure) tell('Error', (lastFailure = message));
    },
    checking: (project) => startProgress(connection, project),
  });
  const session = { connection, can, projects, places: new Places(documents), tell };
  const diagnostics = new Diagnostics(session);
  const refreshLenses = lensRefresher(session);
  connection.onShutdown(() => projects.close().then(() => clearTimeout(timer)));
  return session;
}

function followDocuments({ connection, projects, places }: Session, documents: Lsp.TextDocuments<TextDocument>): void {
  documents.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    if (path !== undefined && hasSourceSuffix(path) && !places.libraryFileAt(path))
      projects.setText(path, document.getText());
  });
  documents.onDidClose(({ document }) => projects.closeDocument(pathOf(document.uri) ?? ''));
  documents.listen(connection);
}

function followFolders({ connection, projects }: Session): void {
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    projects.roots = [...projects.roots.filter((root) => !foldersOf(removed).includes(root)), ...foldersOf(added)];
  });
}

function foldersOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []).map((path) => resolve(path));
}

function answerRequests(session: Session): void {
  const { connection } = session;
  connection.onCodeLens(({ textDocument }, token) => cancellable(codeLenses(session, textDocument.uri), token));
  connection.onCodeAction((parameters, token) => cancellable(codeActions(session, parameters), token));
  connection.onHover((parameters) => hover(session, parameters));
  connection.onDefinition((parameters) => definition(session, parameters));
  connection.onReferences((parameters) => references(session, parameters));
  connection.onCompletion((parameters) => completion(session, parameters));
  connection.onSignatureHelp((parameters) => signatureHelp(session, parameters));
  connection.onPrepareRename((parameters) => prepareRename(session, parameters));
  connection.onRenameRequest((parameters) => rename(session, parameters));
  connection.onExecuteCommand(async ({ command, arguments: [subject, id] = [] }) => {
    if (command === APPLY_COMMAND) return void (await connection.workspace.applyEdit({ edit: subject }));
    if (command !== EXPLAIN_COMMAND)
      throw new Lsp.ResponseError(Lsp.ErrorCodes.InvalidParams, `There is no command ${command}.`);
    const place = fileAt(session, subject);
    const words = place && explainVerdict(place, ({ routine }) => routine.id === id);
    return session.tell('Info', words ?? 'This routine has no verdict for its present text.');
  });
}

/** For the requests that wait on a check. */
function cancellable<Result>(answer: Promise<Result>, token: Lsp.CancellationToken): Promise<Result> {
  return new Promise((fulfil, reject) => {
    token.onCancellationRequested(() =>
      reject(new Lsp.ResponseError(Lsp.LSPErrorCodes.RequestCancelled, 'Cancelled.')),
    );
    answer.then(fulfil, reject);
  });
}
