import { once } from 'node:events';
import { resolve } from 'node:path';
import { startThread } from '../prover/threads.ts';
import type { Report } from '../workspace/results.ts';

export interface ApiData {
  readonly words: readonly string[];
  readonly directory: string;
}

/** Runs one check where it has a deep stack, and does not hold up the caller's thread. */
export async function checkInThread(
  words: readonly string[],
  directory: string,
  signal?: AbortSignal,
): Promise<Report> {
  signal?.throwIfAborted();
  const thread = startThread('api-thread', { workerData: { words, directory: resolve(directory) } satisfies ApiData });
  try {
    const [report] = await once(thread, 'message', { signal });
    return report;
  } finally {
    await thread.terminate();
  }
}
