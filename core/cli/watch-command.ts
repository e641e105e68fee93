import { once } from 'node:events';
import { printable } from '../report/escape.ts';
import { EXIT } from '../report/status.ts';
import type { Report } from '../workspace/results.ts';
import { isProjectFile, watchProject } from '../workspace/watcher.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { checkInputs, printReport } from './check-command.ts';
import type { Terminal } from './terminal.ts';

/** `--watch`: prints a report, and another after each change, until it is interrupted. */
export async function watchCommand(workspace: Workspace, terminal: Terminal, signal: AbortSignal): Promise<number> {
  const stopped = once(signal, 'abort');
  const inform = (text: string): void => {
    if (!workspace.configuration.options.flags.has('quiet')) terminal.error(text);
  };
  let changed = true;
  let wake = (): void => {};
  const watcher = await watchProject(workspace.configuration, (paths) => {
    if (!paths.some(isProjectFile)) return;
    changed = true;
    workspace.forgetProgram();
    workspace.cancel();
    wake();
  });
  try {
    while (!signal.aborted) {
      if (!changed) await Promise.race([stopped, new Promise<void>((resolve) => (wake = resolve))]);
      if (signal.aborted) break;
      changed = false;
      await workspace.refresh();
      const { report, cancelled } = await checkInputs(workspace, signal);
      if (cancelled) continue;
      await printReport(workspace, report, terminal);
      inform(`${reasonLines(report)}Watching for changes. Ctrl-C stops.\n\n`);
    }
    return EXIT.interrupted;
  } finally {
    await watcher.close();
  }
}

function reasonLines({ routines }: Report): string {
  const again = routines.filter(({ reasons }) => reasons.length > 0);
  return again.map(({ id, reasons }) => `${printable(`Checked ${id} again: ${reasons.join('; ')}.`)}\n`).join('');
}
