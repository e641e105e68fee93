import { availableParallelism, totalmem } from 'node:os';

const GIBIBYTE = 2 ** 30;

export interface Machine {
  readonly cores: number;
  readonly bytes: number;
  readonly platform: NodeJS.Platform;
}

function thisMachine(): Machine {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return { cores: availableParallelism(), bytes, platform: process.platform };
}

/** One solver for each core that there is memory for. Each reserves 2 GiB, which Windows commits and others give as it is used. */
export function solversFor({ cores, bytes, platform }: Machine = thisMachine()): number {
  const each = platform === 'win32' ? 2 * GIBIBYTE : GIBIBYTE / 2;
  return Math.max(1, Math.min(cores, Math.floor((bytes - GIBIBYTE) / each)));
}
