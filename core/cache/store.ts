import { createHash } from 'node:crypto';

/** Texts under the digests of what they were computed from. No failure of a store ever reaches its caller. */
export interface Store {
  get(key: string): string | undefined;
  put(key: string, value: string): void;
  /** Makes what was put durable. */
  flush(): void;
  clear(): void;
  info(): { readonly file?: string; readonly bytes: number; readonly entries: number };
  /** What has gone wrong so far, for the user. */
  readonly cautions: readonly string[];
  close(): void;
}

/** SHA-256 in hexadecimal. Each part is hashed with its length, so that parts cannot run together. */
export function digest(...parts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

export function getJson<Value>(store: Store, key: string): Value | undefined {
  const text = store.get(key);
  return text === undefined ? undefined : (JSON.parse(text) as Value);
}

/** Serves a long session that has no cache file, and drops what was used longest ago. */
export class MemoryStore implements Store {
  readonly cautions = [];
  readonly #values = new Map<string, string>();
  readonly #limit: number;
  #bytes = 0;

  constructor(limitBytes = 64 * 2 ** 20) {
    this.#limit = limitBytes;
  }

  get(key: string): string | undefined {
    const value = this.#values.get(key);
    if (value !== undefined) this.put(key, value);
    return value;
  }

  put(key: string, value: string): void {
    this.#remove(key);
    this.#values.set(key, value);
    this.#bytes += key.length + value.length;
    while (this.#bytes > this.#limit) this.#remove(this.#values.keys().next().value as string);
  }

  #remove(key: string): void {
    const value = this.#values.get(key);
    if (value !== undefined) this.#bytes -= key.length + value.length;
    this.#values.delete(key);
  }

  clear(): void {
    this.#values.clear();
    this.#bytes = 0;
  }

  info(): ReturnType<Store['info']> {
    return { bytes: this.#bytes, entries: this.#values.size };
  }

  flush(): void {}

  close(): void {}
}
