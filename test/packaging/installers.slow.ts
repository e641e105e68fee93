import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/bundle.mjs';
import { WorkspaceClient } from '../../core/workspace/client.ts';
import { project, verdicts } from '../support/project.ts';
import { FAULTY } from '../support/samples.ts';

const load = createRequire(import.meta.url);
const SETTINGS = JSON.parse(readFileSync(join(ROOT, 'build/electron-builder.json'), 'utf8'));

test("the installers' settings fit electron-builder's schema", async () => {
  const { validateConfiguration } = load('app-builder-lib/out/util/config/config.js');
  const logger = { isEnabled: false };
  await validateConfiguration(SETTINGS, logger);
  await expect(validateConfiguration({ ...SETTINGS, asarUnpak: [] }, logger)).rejects.toThrow('asarUnpak');
});

test('the workspace checks a file from the staged application alone', { timeout: 300_000 }, async () => {
  const { folder, path, write } = project({
    'runtime/electron': '',
    'runtime/resources/placeholder': '',
    'work/Faulty.java': FAULTY,
  });
  // The stand-in for Electron has no fuses to set.
  const settings = {
    ...SETTINGS,
    electronDist: path('runtime'),
    electronFuses: null,
    directories: { ...SETTINGS.directories, output: path('out') },
  };
  write('settings.json', JSON.stringify(settings));
  const words = ['--linux', 'dir', '--x64', '--config', path('settings.json'), '--publish', 'never'];
  execFileSync(process.execPath, [load.resolve('electron-builder/cli.js'), ...words], { cwd: ROOT, encoding: 'utf8' });

  const resources = join(folder, 'out/linux-unpacked/resources');
  const unpacked = join(resources, 'app.asar.unpacked');
  expect(load('@electron/asar').listPackage(join(resources, 'app.asar'))).toContain(
    `/${load('../../package.json').main}`,
  );
  expect(existsSync(join(unpacked, 'node_modules/better-sqlite3/prebuilds/linux-x64.node'))).toBe(true);

  const thread = new Worker(join(unpacked, 'dist/workspace-thread.js'), { execArgv: [] });
  onTestFinished(() => thread.terminate());
  const client = new WorkspaceClient(
    (request) => thread.postMessage(request),
    () => {},
  );
  thread.on('message', (message) => client.receive(message)).on('error', (error) => client.abandon(error));
  await client.request('open', { folder: path('work'), arguments: ['--no-cache'] });
  await client.request('check', {});
  expect(verdicts((await client.request('report', {})).report)).toEqual({
    Faulty: 'verified',
    max: 'warnings',
    half: 'verified',
  });
});
