import { basename } from 'node:path';
import type { Connection } from 'vscode-languageserver';
import type { Progress, Project } from './project.ts';

/** The library's reporter does nothing where the client shows no progress. */
export function startProgress(connection: Connection, project: Project): Progress {
  const started = connection.window.createWorkDoneProgress().then(
    (reporter) => {
      reporter.begin(`Checking ${basename(project.folder)}`, 0, undefined, true);
      reporter.token.onCancellationRequested(() => project.cancel(true));
      return reporter;
    },
    // A client may refuse.
    () => undefined,
  );
  let shown = -1;
  return {
    report(done, total) {
      const percentage = Math.floor((100 * done) / total);
      if (total === 0 || percentage === shown) return;
      shown = percentage;
      void started.then((reporter) => reporter?.report(percentage, `${done} of ${total} routines`));
    },
    end: () => void started.then((reporter) => reporter?.done()),
  };
}
