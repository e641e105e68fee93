import { resolve } from 'node:path';
import { defaultCacheFile } from '../cache/location.ts';
import { SqliteStore } from '../cache/sqlite-store.ts';
import { type Options, UsageError } from '../options/options.ts';
import { SolverPool } from '../prover/pool.ts';
import type { Invocation } from './configuration.ts';

/** The cache that the options name, unless they ask for none. */
export function openCache(
  { cache, cacheMegabytes }: Options,
  { directory, environment }: Invocation,
): SqliteStore | undefined {
  if (cache === false) return undefined;
  const file = cache === undefined ? defaultCacheFile(environment) : resolve(directory, cache);
  return new SqliteStore(file, { owned: cache === undefined, limitBytes: cacheMegabytes && cacheMegabytes * 2 ** 20 });
}

export async function openPool({ jobs, prover }: Options, { directory }: Invocation): Promise<SolverPool> {
  if (prover === undefined) return new SolverPool({ jobs });
  const { nativeBackend } = await import('../prover/native-backend.ts');
  try {
    // A bare name is sought on the PATH.
    return new SolverPool({ jobs, backend: nativeBackend(/[\\/]/.test(prover) ? resolve(directory, prover) : prover) });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
