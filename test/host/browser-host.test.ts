import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { assetNamed } from '../../core/host/assets.ts';
import { serveBrowser } from '../../core/host/browser-host.ts';
import { Host } from '../../core/host/host.ts';
import { start } from '../support/built.ts';
import { scratch } from './support.ts';

async function serve() {
  const served = await serveBrowser(new Host({ userFolder: scratch()() }));
  onTestFinished(served.close);
  return { ...served, origin: new URL(served.address).origin };
}

async function statusOf(address, headers = {}) {
  const [response] = await once(get(address, { headers }), 'response');
  return response.resume().statusCode;
}

function connect(address, options) {
  const socket = new WebSocket(address.replace('http', 'ws'), options);
  return once(socket, 'open').then(() => socket);
}

async function ask(host, method, parameters = {}) {
  let answer;
  await host.receive({ id: 1, method, parameters }, (message) => (answer = message));
  return answer;
}

test('each launch has a token of its own, on the loopback address', async () => {
  const [first, second] = [await serve(), await serve()];
  expect(first.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);
  expect(await statusOf(`${first.address}missing.js`)).toBe(404);
  expect(await statusOf(`${first.origin}/`)).toBe(403);
  expect(await statusOf(first.origin + new URL(second.address).pathname)).toBe(403);
  await expect(connect(`${first.origin}/wrong/`, { origin: first.origin })).rejects.toThrow('403');
});

test('the address that a browser is started with works once', async () => {
  const { launchAddress } = await serve();
  expect([await statusOf(launchAddress), await statusOf(launchAddress)]).toEqual([302, 403]);
});

test('a later launch is taken with the token, and never from a page', async () => {
  const { address, origin } = await serve();
  const post = async (to, body, headers) => (await fetch(to, { method: 'POST', body, headers })).status;
  expect(await post(`${address}launch`, '{}')).toBe(204);
  expect(await post(`${address}launch`, '{ "settings": 1 }')).toBe(400);
  expect(await post(`${address}launch`, '{}', { origin })).toBe(403);
  expect(await post(`${origin}/wrong/launch`, '{}')).toBe(403);
});

test('another Host or Origin is refused, even with the token', async () => {
  const { address, origin } = await serve();
  const elsewhere = `other.invalid:${new URL(address).port}`;
  expect(await statusOf(address, { host: elsewhere })).toBe(403);
  expect(await statusOf(address, { origin: `http://${elsewhere}` })).toBe(403);
  for (const options of [{}, { origin: `http://${elsewhere}` }, { origin, headers: { host: elsewhere } }]) {
    await expect(connect(address, options)).rejects.toThrow('403');
  }
  const socket = await connect(address, { origin });
  socket.send(JSON.stringify({ id: 1, method: 'start', parameters: {} }));
  expect(JSON.parse((await once(socket, 'message'))[0]).result.examples[0].name).toBe('bank');
  socket.send('not JSON');
  expect((await once(socket, 'close'))[0]).toBe(1007);
});

test('only the renderer’s files are served, under a strict policy with a new nonce', () => {
  const path = scratch({ 'renderer/index.html': 'STYLE_NONCE', 'other.js': 'x' });
  const [page, again] = [assetNamed('', undefined, path('renderer')), assetNamed('', undefined, path('renderer'))];
  const policy = page.headers['content-security-policy'];
  expect(policy).toMatch(new RegExp(`^default-src 'none'; script-src 'self'; style-src 'self' 'nonce-${page.body}';`));
  expect(policy).toContain("connect-src 'none'");
  expect(policy).not.toContain('unsafe');
  expect(again.body).not.toBe(page.body);
  for (const name of ['../other.js', '..\\other.js', '%2e%2e/other.js', path('other.js')]) {
    expect(assetNamed(name, undefined, path('renderer')).status).toBe(404);
  }
});

test('requests are validated, and the page cannot give the workspace arguments', async () => {
  const host = new Host({ userFolder: scratch()() });
  expect((await ask(host, 'open', { folder: '.', arguments: [] })).error).toContain('no request named "open"');
  expect((await ask(host, 'constructor')).error).toContain('no request named');
  expect((await ask(host, 'readFile', { file: 3 })).error).toContain('ill-formed');
  expect((await ask(host, 'readFile', { file: 'A.java' })).error).toBe('No project is open.');
});

test('with native dialogs, the page reaches only folders that the user chose', async () => {
  const path = scratch({ 'chosen/x': '', 'other/x': '' });
  const host = new Host({ userFolder: path('user'), chooseFolder: async () => path('chosen') });
  expect((await ask(host, 'openProject', { path: path('other') })).error).toContain('not chosen by the user');
  expect((await ask(host, 'createProject', { parent: path('chosen'), name: 'p' })).error).toContain('not chosen');
  expect((await ask(host, 'listFolders', { path: path() })).error).toContain('dialog');
  await ask(host, 'chooseFolder');
  expect((await ask(host, 'createProject', { parent: path('chosen'), name: '../p' })).error).toContain('no slash');
  expect((await ask(host, 'createProject', { parent: path('chosen'), name: 'p' })).result).toBe(
    path('chosen/p/Main.java'),
  );
});

test.each([
  ['missing-folder', 'There is no file or folder missing-folder'],
  ['--port=x', '--port expects'],
  ['--brower', '--brower'],
])('escj -gui %s is a mistake of usage', async (word, message) => {
  const { status, error } = await start('escj.js', ['-gui', '--no-open', word], scratch()()).ended;
  expect([status, error]).toEqual([1, expect.stringContaining(message)]);
});
