import type Sqlite from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { type Database, isCacheFile, isDamage, openDatabase, removeDatabase } from './database.ts';
import { MemoryStore, type Store } from './store.ts';

export interface StoreOptions {
  readonly limitBytes?: number;
  /** Whether the file is ours whatever it holds, as at the default location. */
  readonly owned?: boolean;
  /** The time in seconds. */
  readonly now?: () => number;
}

interface Row {
  readonly key: Buffer;
  readonly used: number;
  readonly checksum: Buffer;
  readonly value: string;
}

const DEFAULT_LIMIT_BYTES = 256 * 2 ** 20;
/** A use is recorded only this long after the last one, so that an unchanged run seldom writes. */
const TOUCH_SECONDS = 3600;
/** Writes are batched, and a kill loses only this much work. */
const FLUSH_MILLISECONDS = 2000;

/** The proof cache on disk. Whatever goes wrong with the file, it gives a caution and goes on in memory. */
export class SqliteStore implements Store {
  readonly cautions: string[] = [];
  readonly #file: string;
  readonly #options: Required<StoreOptions>;
  readonly #unwritten = new Map<string, string>();
  readonly #touched = new Set<string>();
  readonly #fallback = new MemoryStore();
  #database: Database | undefined;
  #select: Sqlite.Statement<[Buffer], Row> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #replaced = false;

  constructor(file: string, options: StoreOptions = {}) {
    const { limitBytes = DEFAULT_LIMIT_BYTES, owned = false, now = () => Math.floor(Date.now() / 1000) } = options;
    this.#file = file;
    this.#options = { limitBytes, owned, now };
    this.#open();
  }

  get(key: string): string | undefined {
    const held = this.#unwritten.get(key) ?? this.#fallback.get(key);
    if (held !== undefined) return held;
    const row = this.#attempt('read', () => this.#select?.get(Buffer.from(key, 'hex')));
    if (!row) return undefined;
    if (!isIntact(key, row)) {
      this.#caution('holds damaged entries, which were ignored');
      return undefined;
    }
    if (this.#options.now() - row.used >= TOUCH_SECONDS) this.#touched.add(key);
    return row.value;
  }

  put(key: string, value: string): void {
    this.#unwritten.set(key, value);
    this.#timer ??= setTimeout(() => this.flush(), FLUSH_MILLISECONDS).unref();
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#unwritten.size + this.#touched.size === 0) return;
    const written = this.#attempt('written', (database) =>
      database.transaction(() => this.#write(database)).immediate(),
    );
    if (!written) for (const [key, value] of this.#unwritten) this.#fallback.put(key, value);
    this.#unwritten.clear();
    this.#touched.clear();
  }

  clear(): void {
    this.#unwritten.clear();
    this.#fallback.clear();
    this.#attempt('cleared', (database) => database.exec('DELETE FROM entries; VACUUM'));
  }

  /** Adds every intact entry of another cache. */
  absorb(other: SqliteStore): void {
    const rows = other.#attempt('read', (database) => database.prepare<[], Row>('SELECT * FROM entries').all());
    for (const row of rows ?? []) {
      const key = Buffer.from(row.key).toString('hex');
      if (isIntact(key, row)) this.put(key, row.value);
    }
    this.flush();
  }

  info(): ReturnType<Store['info']> {
    this.flush();
    const measured = this.#attempt('read', (database) => ({
      file: this.#file,
      bytes: bytesInUse(database),
      entries: database.prepare('SELECT count(*) FROM entries').pluck().get() as number,
    }));
    return measured ?? this.#fallback.info();
  }

  close(): void {
    this.flush();
    this.#disconnect();
  }

  #write(database: Database): true {
    const now = this.#options.now();
    const insert = database.prepare('INSERT OR REPLACE INTO entries (key, used, checksum, value) VALUES (?, ?, ?, ?)');
    const touch = database.prepare('UPDATE entries SET used = ? WHERE key = ?');
    for (const [key, value] of this.#unwritten) insert.run(Buffer.from(key, 'hex'), now, checksum(key, value), value);
    for (const key of this.#touched) touch.run(now, Buffer.from(key, 'hex'));
    // A twentieth goes at a time, so that a full cache does not evict on every write.
    while (bytesInUse(database) > this.#options.limitBytes) {
      const oldest = 'SELECT rowid FROM entries ORDER BY used LIMIT (SELECT count(*) / 20 + 1 FROM entries)';
      if (database.prepare(`DELETE FROM entries WHERE rowid IN (${oldest})`).run().changes === 0) break;
    }
    return true;
  }

  #open(): void {
    try {
      this.#database = openDatabase(this.#file);
      this.#select = this.#database.prepare('SELECT used, checksum, value FROM entries WHERE key = ?');
    } catch (error) {
      this.#disconnect();
      this.#fail('used', error);
    }
  }

  #attempt<Result>(verb: string, action: (database: Database) => Result): Result | undefined {
    try {
      return this.#database && action(this.#database);
    } catch (error) {
      this.#fail(verb, error);
      return undefined;
    }
  }

  #fail(verb: string, error: unknown): void {
    const { code, message } = error as NodeJS.ErrnoException;
    // A read-only cache still answers. After any other failure, each further try could cost the whole wait again.
    if (!code?.startsWith('SQLITE_READONLY')) this.#disconnect();
    if (!isDamage(error) || this.#replaced || !(this.#options.owned || isCacheFile(this.#file))) {
      return this.#caution(`cannot be ${verb}: ${message}`);
    }
    this.#replaced = true;
    try {
      removeDatabase(this.#file);
    } catch {
      return this.#caution('is damaged, and cannot be replaced');
    }
    this.#caution('was damaged, and has been started afresh');
    this.#open();
  }

  #disconnect(): void {
    this.#database?.close();
    this.#database = undefined;
  }

  #caution(problem: string): void {
    const message = `The proof cache ${this.#file} ${problem}.`;
    if (!this.cautions.includes(message)) this.cautions.push(message);
  }
}

/** SQLite notices damage to its own structure, but not to a value, where it could turn one answer into another. */
function checksum(key: string, value: string): Buffer {
  return createHash('sha256').update(key).update(value).digest().subarray(0, 8);
}

function isIntact(key: string, row: Row): boolean {
  return (
    typeof row.value === 'string' && Buffer.isBuffer(row.checksum) && checksum(key, row.value).equals(row.checksum)
  );
}

function bytesInUse(database: Database): number {
  const number = (pragma: string): number => database.pragma(pragma, { simple: true }) as number;
  return (number('page_count') - number('freelist_count')) * number('page_size');
}
