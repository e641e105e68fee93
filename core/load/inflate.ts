import { inflateRawSync, inflateSync } from 'node:zlib';
import { InputError } from '../source/input-error.ts';
import { describeSize, LIMITS } from '../source/limits.ts';

export function requireEntrySize(size: number): void {
  if (size <= LIMITS.entryBytes) return;
  throw new InputError(`it unpacks to ${describeSize(size)}; the limit is ${describeSize(LIMITS.entryBytes)}`);
}

/** Never makes more than `size` bytes, whatever the data asks for. */
export function inflate(packed: Uint8Array, size: number, format: 'raw' | 'zlib'): Uint8Array {
  requireEntrySize(size);
  try {
    return (format === 'raw' ? inflateRawSync : inflateSync)(packed, { maxOutputLength: Math.max(size, 1) });
  } catch (failure) {
    throw new InputError('its compressed data is damaged', { cause: failure });
  }
}
