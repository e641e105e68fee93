// Runs a TypeScript script, which Node cannot, with the solver's thread beside it:  node start.mjs SCRIPT [ARGUMENT...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../../build/bundle.mjs';

const [script, ...words] = process.argv.slice(2);
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'escj-script-')));
try {
  const define = { BUILD_ID: JSON.stringify('source') };
  await bundle(script, folder, 'script.js', { define });
  await bundle('core/prover/solver-thread.ts', folder, 'solver-thread.js');
  const flags = ['--stack-size=7000', '--expose-gc'];
  process.exitCode =
    spawnSync(process.execPath, [...flags, join(folder, 'script.js'), ...words], { stdio: 'inherit' }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
