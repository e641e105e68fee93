import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Recovery } from '../../core/host/recovery.ts';
import { copyExample, listExamples } from '../../core/host/starters.ts';
import { UserData, userFolder } from '../../core/host/user-data.ts';
import { scratch } from './support.ts';

const unexpected = (message) => expect.unreachable(message);

// These are files as users have them. Every later release must open them, so they are never edited.
const FORMAT_1 = {
  'settings.json': '{"version":1,"theme":"dark","checkWhen":"saving","fontSize":15,"prover":"z3"}',
  'state.json': `{"version":1,"open":"/p","recent":[{"folder":"/p","tabs":[{"kind":"file","subject":"A.java","active":true,"cursor":7}]}],
    "layout":{"sidebar":"files","panel":null,"inspector":true,"sidebarWidth":200,"inspectorWidth":300,"panelHeight":100},
    "window":{"x":1,"y":2,"width":900,"height":600,"maximized":false}}`,
  'unsaved/00d74baf14ea415c6164614838c91f83/c467ac84218fb589095a02f36b54e976.json':
    '{"version":1,"file":"A.java","text":"class A {}","base":null}',
};

test('version 1 of each format opens whole', () => {
  const path = scratch(FORMAT_1);
  const user = new UserData(path(), unexpected);
  expect({ version: 1, ...user.settings }).toEqual(JSON.parse(FORMAT_1['settings.json']));
  expect({ version: 1, ...user.state }).toEqual(JSON.parse(FORMAT_1['state.json']));
  const recovery = new Recovery(path(), '/p', unexpected);
  expect(recovery.all()).toEqual([{ file: 'A.java', text: 'class A {}', base: null }]);
  recovery.drop('A.java');
  expect(recovery.all()).toEqual([]);
});

test('a file from a newer release is neither used nor changed', () => {
  const newer = '{"version":2,"theme":"dark"}';
  const path = scratch({ 'settings.json': newer });
  const told = [];
  const user = new UserData(path(), (message) => told.push(message));
  user.changeSettings({ fontSize: 20 });
  expect(user.settings).toMatchObject({ theme: 'system', fontSize: 20 });
  expect(readFileSync(path('settings.json'), 'utf8')).toBe(newer);
  expect(told).toEqual([expect.stringContaining('newer release')]);
});

test('a damaged file is set aside, and a setting that is unknown here is kept', () => {
  const path = scratch({ 'state.json': '{"version":1,', 'settings.json': '{"version":1,"later":true}' });
  const told = [];
  const user = new UserData(path(), (message) => told.push(message));
  user.changeSettings({ theme: 'dark' });
  user.rememberProject('/p');
  expect(told).toEqual([expect.stringContaining('set aside')]);
  expect(readdirSync(path())).toEqual(['settings.json', 'state.json', expect.stringMatching(/^state.json.damaged-/)]);
  expect(JSON.parse(readFileSync(path('settings.json'), 'utf8'))).toEqual({ version: 1, later: true, theme: 'dark' });
  expect(statSync(path('state.json')).mode & 0o077).toBe(0);
});

test('unsaved text belongs to its project', () => {
  const path = scratch();
  new Recovery(path(), '/p', unexpected).keep({ file: 'A.java', text: 'a', base: '1' });
  expect(new Recovery(path(), '/p', unexpected).all()).toHaveLength(1);
  expect(new Recovery(path(), '/q', unexpected).all()).toEqual([]);
});

test('opening an example again keeps the edits to its copy', () => {
  const path = scratch();
  writeFileSync(copyExample('bank', path()), 'edited');
  expect(readFileSync(copyExample('bank', path()), 'utf8')).toBe('edited');
  expect(() => copyExample('../specs', path())).toThrow('no example');
});

test('every example that is offered has its first file', () => {
  const path = scratch();
  for (const { name } of listExamples()) expect(readFileSync(copyExample(name, path()), 'utf8')).toContain('//@');
});

test('each system has its own place for settings', () => {
  expect(userFolder({ HOME: '/h' }, 'linux')).toBe('/h/.config/esc-workbench');
  expect(userFolder({ HOME: '/h' }, 'darwin')).toBe('/h/Library/Application Support/esc-workbench');
  expect(userFolder({ APPDATA: 'C:\\Data' }, 'win32')).toBe('C:\\Data\\esc-workbench');
});
