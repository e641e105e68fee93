// Writes batches of 100 entries until it is killed, and prints its cautions after the fifth.
import { writeSync } from 'node:fs';
import { SqliteStore } from '../../core/cache/sqlite-store.ts';
import { digest } from '../../core/cache/store.ts';

const [file, name] = process.argv.slice(2);
const store = new SqliteStore(file);
let written = 0;
setInterval(() => {
  do store.put(digest(name, `${written}`), name.repeat(500));
  while (++written % 100 !== 0);
  store.flush();
  if (written === 500) writeSync(1, JSON.stringify(store.cautions));
}, 20);
