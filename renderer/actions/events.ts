// What the page does when the host tells it something.
import { tick } from 'svelte';
import type { CommandId } from '../../core/host/commands.ts';
import type { PageEvent } from '../connection.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { PROJECT_FILE, isSourceFile } from '../model/words.ts';
import { runCommand } from './commands.ts';
import { refreshProject } from './files.ts';
import { openPath } from './projects.ts';

export function handleEvent(event: PageEvent): void {
  switch (event.type) {
    case 'started':
    case 'file':
    case 'result':
    case 'progress':
    case 'finished':
      return project.info && results.apply(event);
    case 'diskChanged':
      if (event.paths.some(isSourceFile)) runs.forgetReplays();
      return project.info && void followDisk(event.paths.map((path) => project.nameOf(path)));
    case 'crashed':
      return followCrash(event.reason, event.restarted);
    case 'openRequested':
      return void openPath(event.path);
    case 'command':
      return void runMenuCommand(event.id);
    case 'settingsChanged':
      preferences.settings = event.settings;
      return project.info && void refreshProject();
    case 'notice':
      return notices.tell(event.message);
    case 'disconnected':
      return void dialogs.show({ kind: 'disconnected', replaced: event.replaced });
  }
}

/** A native menu stays in reach while a dialog is open. Its command cancels the dialog, unless it edits the text there. */
async function runMenuCommand(id: CommandId): Promise<void> {
  const editsField = (id === 'undo' || id === 'redo') && document.activeElement?.matches('input, textarea');
  if (dialogs.current && !editsField) {
    dialogs.close();
    await tick();
  }
  runCommand(id);
}

/** Our own saves are reported too, and need no second check. */
export async function followDisk(files: readonly string[]): Promise<void> {
  const isNew = async (file: string): Promise<boolean> => {
    const document = tabs.find('file', file)?.document;
    return document ? !document.isReadOnly && document.compareWithDisk().catch(() => true) : true;
  };
  const news = await Promise.all(files.map(isNew));
  const changed = files.filter((_, index) => news[index]);
  if (!project.info || changed.length === 0) return;
  const matters = (file: string): boolean =>
    isSourceFile(file) || file === PROJECT_FILE || /\.(class|jar|gradle|kts|toml)$|(^|\/)pom\.xml$/.test(file);
  await (changed.some(matters) ? refreshProject() : project.listFiles());
}

function followCrash(reason: string, restarted: boolean): void {
  checker.abandon();
  results.withdrawAll();
  const sequel = restarted
    ? 'It was restarted, and nothing is lost.'
    : 'It keeps stopping, so it waits for your next check.';
  notices.tell(`The checker stopped: ${reason}. ${sequel}`, true);
  if (restarted) checker.update('saving');
}
