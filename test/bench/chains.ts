// Times the built command on methods that are one long chain:  npm run bench:chains [-- NAME...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CHAINS } from '../support/chains.ts';

const ESCJ = fileURLToPath(new URL('../../dist/escj.js', import.meta.url));
const PRINT_CPU = `--import=data:text/javascript,process.on('exit',()=>console.error(process.cpuUsage().user))`;

const folder = mkdtempSync(join(tmpdir(), 'escj-bench-'));
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHAINS)) {
    const length = name === 'branches in a row' ? 300 : 5000;
    writeFileSync(join(folder, 'A.java'), `class A { ${CHAINS[name](length)} }`);
    const words = [PRINT_CPU, ESCJ, '--no-cache', '--strict', '--jobs', '1', 'A.java'];
    const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder });
    if (status !== 0) throw new Error(`The chain of ${name} was not verified.`);
    console.log(`${length} ${name}: ${(Number(stderr) / 1e6).toFixed(1)} s of processor time`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
