// Opening the SQLite file, and its format. See docs/cache.md.
import type Sqlite from 'better-sqlite3';
import { closeSync, mkdirSync, openSync, readSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

export type Database = Sqlite.Database;

/** "ESCJ", in the header of every cache. A file without it is somebody else's, and is never written. */
const APPLICATION_ID = 0x4553434a;
const APPLICATION_ID_OFFSET = 68;

/** Entry N takes a file from format N to N + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE entries (
     key BLOB NOT NULL UNIQUE,
     used INTEGER NOT NULL,
     checksum BLOB NOT NULL,
     value TEXT NOT NULL
   );
   CREATE INDEX entries_by_use ON entries (used);`,
];

/** How long to wait for another process's write, which takes milliseconds. */
const BUSY_MILLISECONDS = 2000;

function loadSqlite(): typeof Sqlite {
  // Version 13 ships its binaries, but needs Node-API 10 and crashes an older Node.
  const name = Number(process.versions.napi) >= 10 ? 'better-sqlite3' : 'better-sqlite3-12';
  try {
    const Driver = createRequire(import.meta.url)(name) as typeof Sqlite;
    new Driver(':memory:').close();
    return Driver;
  } catch {
    throw new Error(`SQLite cannot be loaded (use Node 22.14 or later, or run "npm rebuild ${name}")`);
  }
}

/** Opens or creates a cache, and brings it to today's format. Throws where the file is not ours to use. */
export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  const Driver = loadSqlite();
  mkdirSync(dirname(file), { recursive: true });
  const database = new Driver(file, { timeout: BUSY_MILLISECONDS });
  try {
    if (database.transaction(() => formatOf(database, migrations))() < migrations.length) {
      const migrate = database.transaction(() => {
        // Another process may have got here first.
        for (const step of migrations.slice(formatOf(database, migrations))) database.exec(step);
        database.pragma(`application_id = ${APPLICATION_ID}`);
        database.pragma(`user_version = ${migrations.length}`);
      });
      migrate.immediate();
    }
    database.pragma('synchronous = NORMAL');
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function formatOf(database: Database, migrations: readonly string[]): number {
  const number = (pragma: string): number => database.pragma(pragma, { simple: true }) as number;
  if (number('application_id') !== APPLICATION_ID) {
    if (number('schema_version') === 0) return 0;
    throw new Error('it is the database of another program');
  }
  const format = number('user_version');
  if (format > migrations.length) throw new Error(`it has format ${format}, from a newer release`);
  return format;
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test((error as NodeJS.ErrnoException).code ?? '');
}

/** Reads the header itself, because SQLite may refuse the file. */
export function isCacheFile(file: string): boolean {
  const header = Buffer.alloc(APPLICATION_ID_OFFSET + 4);
  try {
    const handle = openSync(file, 'r');
    try {
      readSync(handle, header);
    } finally {
      closeSync(handle);
    }
  } catch {
    return false;
  }
  return header.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID;
}

export function removeDatabase(file: string): void {
  for (const suffix of ['-journal', '']) rmSync(file + suffix, { force: true });
}
