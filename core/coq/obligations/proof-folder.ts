// What `--proofs` reads, all at once, so that a verdict and the key under which it is kept rest on the same texts.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../../cache/store.ts';
import { InputError } from '../../source/input-error.ts';
import { MISSING_COQ, findCoq, type Coq } from '../coqc.ts';
import { PRELUDE, PROOFS, filesIn, libraryFile } from '../folder.ts';

export interface ProofFolder {
  /** As the user named it. */
  readonly shown: string;
  /** By path inside the folder. */
  readonly files: ReadonlyMap<string, string>;
  readonly coq: Coq;
  /** Ours, and not the folder's copy. */
  readonly prelude: string;
  /** Covers all of the above. */
  readonly digest: string;
}

/** Throws an `InputError` where the folder or Coq is missing. */
export function readProofFolder(folder: string, shown: string, environment: NodeJS.ProcessEnv): ProofFolder {
  const coq = findCoq(environment);
  if (!coq) throw new InputError(`--proofs needs Coq, and ${MISSING_COQ}.`);
  const files = new Map<string, string>();
  try {
    if (!statSync(folder).isDirectory()) throw new Error('it is not a folder');
    for (const path of filesIn(folder, PROOFS))
      if (statSync(join(folder, path)).isFile()) files.set(path, readFileSync(join(folder, path), 'utf8'));
  } catch (error) {
    throw new InputError(
      `The proofs in ${shown} cannot be read: ${(error as Error).message}. --coq writes such a folder.`,
    );
  }
  const prelude = libraryFile(PRELUDE);
  return { shown, files, coq, prelude, digest: digest(shown, coq.identity, prelude, ...[...files].flat()) };
}
