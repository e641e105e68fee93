import { chmodSync, existsSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { basename, delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { start } from '../support/built.ts';
import { installed } from '../support/installed.ts';
import { project } from '../support/project.ts';
import { BANK, ENDLESS, FAULTY, GOOD } from '../support/samples.ts';
import { EVERYTHING, connect, soon } from './client.ts';

const RATIO = 'public class Ratio {\n    public static int of(int parts) {\n        return 100 / parts;\n    }\n}\n';
const codes = (diagnostics) => diagnostics?.map(({ code }) => code);

test('a client with no optional capability gets everything, and is asked for nothing', async () => {
  const client = await connect({ 'Faulty.java': FAULTY, 'Ratio.java': RATIO });
  expect(client.server.capabilities).toMatchObject({ renameProvider: true, codeActionProvider: true });
  await client.open('Faulty.java');
  await client.open('Ratio.java');
  expect(await client.lenses('Faulty.java')).toEqual(['1 warning: Post', 'Verified']);
  await soon(() => client.diagnostics('Faulty.java')).toEqual([
    {
      range: { start: { line: 4, character: 12 }, end: expect.anything() },
      severity: 2,
      code: 'Post',
      source: 'escj',
      message: expect.stringMatching(/\nFaulty.java:2: [^]*Counterexample:[^]*Path taken:\n +line 4/),
    },
  ]);
  expect((await client.askAt('hover', 'Faulty.java', 'ha|lf(')).contents).toEqual({
    kind: 'plaintext',
    value: expect.stringMatching(/^\/\/@ requires b > 0;\n.*half.*\n\nVerified: /),
  });
  const { changes } = await client.askAt('rename', 'Ratio.java', 'class |Ratio', { newName: 'Share' });
  expect(changes).toMatchObject({ [client.uri('Ratio.java')]: [{ newText: 'Share' }] });
  expect(client.messages()).toContain('Rename Ratio.java to Share.java yourself');
  expect(new Set(client.heard.map(({ method }) => method))).toEqual(
    new Set(['textDocument/publishDiagnostics', 'window/showMessage']),
  );

  await client.lenses('Ratio.java');
  const [fix] = await client.askAt('codeAction', 'Ratio.java', '|100');
  await client.connection.sendRequest('workspace/executeCommand', fix);
  expect(JSON.stringify(client.all('workspace/applyEdit'))).toContain('requires parts != 0;');

  await client.connection.sendRequest('shutdown');
  await client.connection.sendNotification('exit');
  expect(await client.status).toBe(0);
});

test('a client with them gets related places, Markdown, versioned edits and a reason for a refusal', async () => {
  const client = await connect({ 'Faulty.java': FAULTY, 'Ratio.java': RATIO }, { capabilities: EVERYTHING });
  await client.open('Ratio.java');
  await soon(() => codes(client.diagnostics('Faulty.java'))).toEqual(['Post']);
  const related = client.diagnostics('Faulty.java')[0].relatedInformation;
  expect(related.map(({ location }) => [location.uri, location.range.start.line])).toEqual(
    expect.arrayContaining([1, 3].map((line) => [client.uri('Faulty.java'), line])),
  );
  await soon(() => client.lenses('Ratio.java')).toEqual(['1 warning: ZeroDiv']);
  await soon(() => client.all('workspace/codeLens/refresh').length).toBeGreaterThan(0);
  await soon(() => codes(client.diagnostics('Ratio.java'))).toEqual(['ZeroDiv']);
  const diagnostics = client.diagnostics('Ratio.java');
  expect((await client.askAt('codeAction', 'Ratio.java', '|100', { context: { diagnostics } }))[0]).toMatchObject({
    kind: 'quickfix',
    diagnostics,
    edit: { documentChanges: [{ textDocument: { uri: client.uri('Ratio.java'), version: 1 } }] },
  });
  expect(
    await client.askAt('codeAction', 'Ratio.java', '|100', { context: { diagnostics, only: ['refactor'] } }),
  ).toEqual([]);
  expect(await client.askAt('prepareRename', 'Ratio.java', 'int |parts')).toMatchObject({ placeholder: 'parts' });
  await expect(client.askAt('rename', 'Ratio.java', 'int |parts', { newName: 'class' })).rejects.toThrow('class');

  await client.change(
    'Ratio.java',
    '    public static',
    '    //@ requires (* ![x](y) ``` *);\n    //@ ensures \\res\n    public static',
  );
  const { items } = await client.askAt('completion', 'Ratio.java', '\\res|');
  expect(items.find(({ label }) => label === '\\result').textEdit.range.start).toEqual({ line: 2, character: 16 });
  await client.change('Ratio.java', '\\res\n', 'true;\n');
  await client.change('Ratio.java', '100 / parts', 'Faulty.half(1, 2)');
  expect(await client.askAt('signatureHelp', 'Ratio.java', '1, |2')).toMatchObject({
    activeParameter: 1,
    signatures: [{ parameters: [{ label: 'int a' }, { label: 'int b' }] }],
  });
  await soon(() => client.lenses('Ratio.java')).toEqual([expect.stringMatching(/^Verified, with 1 assumption/)]);
  const [, fence, prose] = /^(`+)java\n[^]*\n\1\n\n([^]*)/.exec(
    (await client.askAt('hover', 'Ratio.java', 'int |of')).contents.value,
  );
  expect([fence, prose]).toEqual(['````', expect.stringContaining('It assumes:')]);
  expect(prose).not.toContain('![x]');
});

test.each([{}, EVERYTHING])(
  'no lens shows the verdict of an earlier text, of the file or of a callee',
  async (capabilities) => {
    const client = await connect(BANK, { capabilities });
    await client.open('bank/Account.java');
    await client.open('bank/Bank.java');
    const charge = async () => (await client.lenses('bank/Bank.java'))[0];
    // Any class can write the public field that the invariant reads, which the proof lists.
    await soon(charge).toBe('Verified, with 1 assumption');
    await client.change('bank/Bank.java', 'withdraw(5)', 'withdraw(6)');
    expect(await charge()).not.toMatch(/^Verified/);
    await client.change('bank/Bank.java', 'withdraw(6)', 'withdraw(5)');
    await soon(charge).toBe('Verified, with 1 assumption');
    await client.change('bank/Account.java', '0 <= amount', '9 <= amount');
    expect(await charge()).not.toMatch(/^Verified/);
    await client.close('bank/Account.java');
    await client.open('bank/Account.java');
    await client.change('bank/Account.java', 'balance = rest', 'balance = 0');
    await soon(charge).toBe('Verified, with 2 assumptions');
    await client.connection.sendRequest(
      'workspace/executeCommand',
      (await client.ask('codeLens', 'bank/Bank.java'))[0].command,
    );
    expect(client.messages()).toContain('withdraw(int), which is not verified (warnings)');
  },
);

test('the disk and escj.json are followed, and a file that is left out says so', async () => {
  const client = await connect({ 'src/Good.java': GOOD, 'Ratio.java': RATIO });
  await client.open('Ratio.java');
  await client.open('src/New.java', 'class New { int m() { return missing; } }');
  await soon(() => client.diagnostics('src/New.java')).toMatchObject([{ severity: 1 }]);
  await client.close('src/New.java');
  await soon(() => client.diagnostics('src/New.java')).toEqual([]);
  client.write('src/Faulty.java', FAULTY);
  await soon(() => codes(client.diagnostics('src/Faulty.java'))).toEqual(['Post']);
  rmSync(client.path('src/Faulty.java'));
  await soon(() => client.diagnostics('src/Faulty.java')).toEqual([]);
  client.write('escj.json', '{ "inputs": ["src"] }');
  await soon(() => client.diagnostics('Ratio.java')).toMatchObject([
    { message: expect.stringContaining('not checked') },
  ]);
  expect(await client.lenses('Ratio.java')).toEqual([]);
});

test('options hold, escjava2 keeps its profile, and a routine that is only bounded is marked', async () => {
  const loop =
    'class Loop {\n    static int sum(int n) { int s = 0; while (n > 0) s += n--; return s / Far.ONE; }\n}\n';
  const files = { 'p/Loop.java': loop, 'far/Far.java': 'class Far { static final int ONE = 1; }' };
  const words = ['-classpath', 'far', '--format', 'json'];
  const client = await connect(files, { root: 'p', script: 'escjava2.js', words });
  await client.open('p/Loop.java');
  expect(await client.lenses('p/Loop.java')).toEqual(['Bounded, not proved']);
  await soon(() => codes(client.diagnostics('p/Loop.java'))).toEqual(['bounded']);
  expect(client.messages()).toBe('--format has no effect in the language server.');
});

test('each declaration in a refinement sequence has the lens', async () => {
  const client = await connect({
    'Ratio.java': RATIO,
    'Ratio.refines-java':
      '//@ refine "Ratio.java";\npublic class Ratio {\n    //@ requires parts > 0;\n    public static int of(int parts);\n}\n',
  });
  await client.open('Ratio.refines-java');
  expect(await client.ask('codeLens', 'Ratio.refines-java')).toMatchObject([
    { range: { start: { line: 3 } }, command: { title: 'Verified' } },
  ]);
});

test('without a folder, a file is checked with its neighbours alone, or with its escj.json; a folder can be added', async () => {
  const files = {
    'Good.java': GOOD,
    'Ratio.java': RATIO,
    'deep/Faulty.java': FAULTY,
    'own/escj.json': '{ "options": ["-nowarn", "ZeroDiv"] }',
    'own/src/Own.java': RATIO.replace('Ratio', 'Own'),
  };
  const client = await connect(files, { root: null, capabilities: EVERYTHING });
  await client.open('Good.java');
  await client.open('own/src/Own.java');
  await soon(() => codes(client.diagnostics('Ratio.java'))).toEqual(['ZeroDiv']);
  await soon(() => client.lenses('own/src/Own.java')).toEqual([expect.stringMatching(/^Verified, with/)]);
  expect(client.diagnostics('deep/Faulty.java')).toBeUndefined();
  await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: client.uri(''), name: '' }], removed: [] },
  });
  await soon(() => codes(client.diagnostics('deep/Faulty.java'))).toEqual(['Post']);
  expect(client.diagnostics('own/src/Own.java')).toEqual([]);
});

test.runIf(installed('jdk'))(
  'a class file opens as a read-only copy that answers, and that goes with the server',
  async () => {
    const client = await connect({
      'Use.java': 'class Use { java.sql.Savepoint point; java.sql.Connection link; String name; }',
    });
    await client.open('Use.java');
    const { uri, range } = await client.askAt('definition', 'Use.java', '|Savepoint');
    const [copy, text] = [fileURLToPath(uri), readFileSync(fileURLToPath(uri), 'utf8')];
    expect(text.split('\n')[range.start.line]).toContain('interface Savepoint');
    expect(statSync(copy).mode & 0o222).toBe(0);
    await client.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'java', version: 1, text },
    });
    const specification = await client.askAt('definition', 'Use.java', '|String');
    const library = {
      uri: specification.uri,
      languageId: 'java',
      version: 1,
      text: readFileSync(fileURLToPath(specification.uri), 'utf8'),
    };
    await client.connection.sendNotification('textDocument/didOpen', { textDocument: library });
    const hover = await client.connection.sendRequest('textDocument/hover', {
      textDocument: library,
      position: specification.range.start,
    });
    expect(hover.contents.value).toContain('String');
    await soon(() => client.diagnostics('Use.java')).toEqual([]);
    expect(new Set(client.all('textDocument/publishDiagnostics').map((message) => message.uri)).size).toBe(1);
    client.child.stdin.end();
    await client.status;
    expect(existsSync(copy)).toBe(false);
  },
);

test('a home folder is not taken for a project', async () => {
  const home = project({ 'Ratio.java': RATIO, 'deep/Faulty.java': FAULTY });
  const client = await connect({}, { root: `../${basename(home.folder)}`, environment: { HOME: home.folder } });
  const name = (file) => `../${basename(home.folder)}/${file}`;
  await client.open(name('Ratio.java'), RATIO.replace('100 / parts', 'Faulty.half(1, 2)'));
  await soon(() => client.diagnostics(name('Ratio.java'))).toMatchObject([
    { severity: 1, message: expect.stringContaining('Faulty') },
  ]);
});

test('a long check is cancelled from its progress', async () => {
  const client = await connect({ 'Endless.java': ENDLESS }, { capabilities: EVERYTHING });
  await client.open('Endless.java');
  await soon(() => client.lenses('Endless.java')).toEqual(['Checking…']);
  await client.connection.sendNotification('window/workDoneProgress/cancel', {
    token: client.all('$/progress')[0].token,
  });
  await soon(() => client.lenses('Endless.java')).toEqual(['Not checked']);
  await soon(() => client.all('$/progress').at(-1).value.kind).toBe('end');
});

test('a checker that dies is replaced, with the unsaved text', async () => {
  const node = ['--import', new URL('../e2e/thread-stopper.mjs', import.meta.url).href];
  const client = await connect({ 'Good.java': GOOD }, { node });
  await client.open('Good.java', GOOD.replace('x + 1', 'x'));
  expect(await client.lenses('Good.java')).toEqual(['1 warning: Post']);
  client.child.send('stop');
  await soon(client.messages).toContain('The checker stopped');
  expect(await client.lenses('Good.java')).toEqual(['1 warning: Post']);
});

describe.skipIf(process.platform === 'win32')('nothing that a folder names or holds is run', () => {
  const MARKER = '#!/bin/sh\n: > "$0.ran"\n';

  test('not the prover of its escj.json or of the editor’s settings', async () => {
    const client = await connect({
      'Good.java': GOOD,
      prover: MARKER,
      'escj.json': '{ "options": ["--prover", "./prover"] }',
    });
    chmodSync(client.path('prover'), 0o755);
    await client.connection.sendNotification('workspace/didChangeConfiguration', {
      settings: { escj: { prover: './prover' } },
    });
    await client.open('Good.java');
    await soon(() => client.diagnostics('escj.json')).toMatchObject([
      { message: expect.stringContaining('not by a project') },
    ]);
    expect(existsSync(client.path('prover.ran'))).toBe(false);
  });

  test('not a program with the name of the user’s prover, whose absence is told', async () => {
    const environment = { PATH: `.${delimiter}${process.env.PATH}` };
    const client = await connect(
      { 'Good.java': GOOD, 'my-prover': MARKER },
      { environment, words: ['--prover', 'my-prover'] },
    );
    chmodSync(client.path('my-prover'), 0o755);
    await client.open('Good.java');
    expect(await client.lenses('Good.java')).toEqual([]);
    expect(client.messages()).toMatch(/^The prover my-prover cannot be run.*$/);
    expect(existsSync(client.path('my-prover.ran'))).toBe(false);
  });
});

test('a folder behind a link keeps the editor’s names, and other documents are ignored', async () => {
  const client = await connect({ 'real/Ratio.java': RATIO, 'notes.txt': 'x' }, { root: 'link' });
  symlinkSync(client.path('real'), client.path('link'), 'junction');
  await client.open('notes.txt');
  await client.open('link/Ratio.java', RATIO.replace('100 / parts', 'parts + 1'));
  expect(await client.lenses('link/Ratio.java')).toEqual(['1 warning: Overflow']);
  expect([await client.lenses('notes.txt'), await client.askAt('hover', 'notes.txt', '|x')]).toEqual([[], null]);
  const untitled = { uri: 'untitled:1', languageId: 'java', version: 1, text: GOOD };
  await client.connection.sendNotification('textDocument/didOpen', { textDocument: untitled });
  expect(await client.connection.sendRequest('textDocument/codeLens', { textDocument: untitled })).toEqual([]);
  expect(await client.ask('hover', 'link/Ratio.java', { position: { line: 900, character: 900 } })).toBeNull();
});

test('a mistake in the options is told before anything is served', async () => {
  const { status, out, error } = await start('escj.js', ['--lsp', '--profile', 'none'], project().folder).ended;
  expect([status, out, error]).toEqual([1, '', expect.stringContaining('--profile')]);
});
