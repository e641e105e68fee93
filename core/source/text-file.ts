import { readFileSync, statSync } from 'node:fs';
import { decodeSource, textTooLarge } from './encoding.ts';
import { InputError } from './input-error.ts';
import { LIMITS } from './limits.ts';

/** Reads a file that an option names, which may be a pipe. Throws an `InputError` with the cause. */
export function readTextFile(path: string): string {
  try {
    const { size } = statSync(path);
    if (size > LIMITS.textBytes) throw textTooLarge(size);
    return decodeSource(readFileSync(path)).text.replaceAll('\x1a', '');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(code === 'ENOENT' ? 'there is no such file' : message, { cause: error });
  }
}
