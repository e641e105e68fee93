import type { WorkspaceEvent } from '../workspace/protocol.ts';

/** Where the command writes. */
export interface Terminal {
  out(text: string): void;
  error(text: string): void;
  readonly outIsTerminal: boolean;
  readonly errorIsTerminal: boolean;
}

const PROGRESS_MILLISECONDS = 100;
export const ERASE_LINE = '\r\x1b[K';

/** Keeps one line of progress on the terminal, and erases it when the check ends. */
export function progressLine(terminal: Terminal): (event: WorkspaceEvent) => void {
  let shownAt = -Infinity;
  return (event) => {
    if (event.type === 'finished') {
      terminal.error(ERASE_LINE);
      shownAt = -Infinity;
    } else if (event.type === 'progress' && event.total > 0 && performance.now() - shownAt >= PROGRESS_MILLISECONDS) {
      terminal.error(`${ERASE_LINE}Checking: ${event.done} of ${event.total} routines`);
      shownAt = performance.now();
    }
  };
}
