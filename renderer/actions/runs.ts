// The commands that run the project's code.
import type { Confirmation, Finding } from '../../core/workspace/protocol.ts';
import { host } from '../connection.ts';
import { checker } from '../state/checker.svelte.ts';
import type { Document } from '../state/document.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { references } from '../state/references.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { askForPath } from './files.ts';
import { reveal } from './navigation.ts';

export function runCounterexample(finding: Finding): Promise<Confirmation | undefined> {
  const { routine = '', fingerprint = '' } = finding;
  checker.sendEdits();
  if (!preferences.layout.inspector) preferences.arrange({ inspector: true });
  return runs.follow(finding, host.request('replay', { routine, fingerprint }));
}

export async function saveAsTest(finding: Finding): Promise<void> {
  const known = runs.replayOf(finding);
  const confirmation = known && known !== 'running' ? known : await runCounterexample(finding);
  const test = confirmation?.test;
  if (!test) return notices.tell('Only a counterexample that fails when it is run can be saved as a test.');
  const module = /^(.*\/)?src\/main\/java\//.exec(finding.file ?? '');
  const folder = module ? `${module[1] ?? ''}src/test/java` : 'test';
  let created: string | undefined;
  await askForPath('Save as test', 'Save', `${folder}/${test.path}`, async (file) => {
    created = await host.request('createFile', { file, text: test.text });
  });
  if (created !== undefined) await reveal({ file: created });
}

export async function runMain({ file }: Pick<Document, 'file'>): Promise<void> {
  checker.sendEdits();
  const started = (runs.main = { file });
  [runs.isShown, references.areShown] = [true, false];
  if (!preferences.layout.panel) preferences.arrange({ panel: 'problems' });
  try {
    const result = await host.request('runMain', { file });
    if (runs.main === started) runs.main = { file, result };
  } catch (error) {
    if (runs.main !== started) return;
    runs.main = undefined;
    throw error;
  }
}

export function stopRun(): Promise<null> {
  return host.request('stopRun', {});
}
