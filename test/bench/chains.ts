// Times the built command on methods that are one long chain:  npm run bench:chains [-- NAME...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CHAINS } from '../support/chains.ts';

const ESCJ = fileURLToPath(new URL('../../dist/escj.js', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'escj-bench-'));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHAINS)) {
    const length = name === 'branches in a row' ? 300 : 5000;
    writeFileSync(join(folder, 'A.java'), `class A { ${CHAINS[name](length)} }`);
    const started = performance.now();
    const { status } = spawnSync(process.execPath, [ESCJ, '--no-cache', '--strict', 'A.java'], { cwd: folder });
    if (status !== 0) throw new Error(`The chain of ${name} was not verified.`);
    console.log(`${length} ${name}: ${((performance.now() - started) / 1000).toFixed(1)} s`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
