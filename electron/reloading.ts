import type { RenderProcessGoneDetails } from 'electron';

type Reason = RenderProcessGoneDetails['reason'];

/** The page's process never ran, and would fail the same way again. */
const HOPELESS: readonly Reason[] = ['launch-failed', 'integrity-failure'];
const MOST_RELOADS = 3;
/** It is long, because the user takes time to dismiss each message. */
const PERIOD_MILLISECONDS = 5 * 60_000;

/** Gives a function that says, each time the page's process has gone, whether to load the page again. */
export function reloadPolicy(): (reason: Reason, now?: number) => boolean {
  let losses: number[] = [];
  return (reason, now = Date.now()) => {
    losses = [...losses.filter((time) => time > now - PERIOD_MILLISECONDS), now];
    return !HOPELESS.includes(reason) && losses.length <= MOST_RELOADS;
  };
}
