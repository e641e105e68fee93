// A client of the built server that announces only what a test gives it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { DIST } from '../support/built.ts';
import { ENVIRONMENT, project } from '../support/project.ts';

export const soon = (ask) => expect.poll(ask, { timeout: 60_000, interval: 50 });

export const EVERYTHING = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
  workspace: {
    codeLens: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['rename'] },
    workspaceFolders: true,
  },
  window: { workDoneProgress: true },
};

/** `root` names the editor's folder within the files, or is null for none. */
export async function connect(
  files,
  { capabilities = {}, words = [], root = '', environment = {}, node = [], script = 'escj.js' } = {},
) {
  const work = project(files);
  const uri = (name) => pathToFileURL(work.path(name)).href;
  const env = { ...ENVIRONMENT, HOME: project().folder, ...environment };
  const command = [...node, join(DIST, script), '--jobs', '1', '--lsp', '--stdio', ...words];
  const child = spawn(process.execPath, command, { cwd: work.folder, env, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const status = once(child, 'exit').then(([code]) => code);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(async () => {
    connection.dispose();
    child.kill();
    await status;
  });
  const heard = [];
  const hear = (method, parameters) => void heard.push({ method, ...parameters });
  connection.onNotification(hear);
  connection.onUnhandledProgress((parameters) => hear('$/progress', parameters));
  connection.onRequest((method, parameters) => hear(method, parameters) ?? null);
  connection.listen();
  const server = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: root === null ? null : uri(root),
    capabilities,
  });
  await connection.sendNotification('initialized', {});

  const texts = new Map();
  let version = 0;
  const all = (method) => heard.filter((message) => message.method === method);
  const ask = (method, name, more = {}) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...more });
  return {
    ...work,
    child,
    status,
    connection,
    server,
    heard,
    all,
    uri,
    ask,
    open(name, text = work.read(name)) {
      texts.set(name, text);
      return connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uri(name), languageId: 'java', version: ++version, text },
      });
    },
    change(name, from, to) {
      texts.set(
        name,
        texts.get(name).replace(from, () => to),
      );
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uri(name), version: ++version },
        contentChanges: [{ text: texts.get(name) }],
      });
    },
    close: (name) => connection.sendNotification('textDocument/didClose', { textDocument: { uri: uri(name) } }),
    /** Asks at the `|` in `marked`. */
    askAt(method, name, marked, more = {}) {
      const text = texts.get(name);
      const lines = text.slice(0, text.indexOf(marked.replace('|', '')) + marked.indexOf('|')).split('\n');
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      return ask(method, name, {
        position,
        range: { start: position, end: position },
        context: { diagnostics: [] },
        ...more,
      });
    },
    lenses: async (name) => (await ask('codeLens', name)).map(({ command }) => command.title),
    diagnostics: (name) =>
      all('textDocument/publishDiagnostics').findLast((message) => message.uri === uri(name))?.diagnostics,
    messages: () =>
      all('window/showMessage')
        .map(({ message }) => message)
        .join('\n'),
  };
}
