// Node runs no TypeScript, so the long run is bundled first.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../../build/bundle.mjs';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'escj-soundness-')));
try {
  await bundle('test/soundness/long-run.ts', folder, 'long-run.js');
  process.exitCode = createRequire(import.meta.url)(join(folder, 'long-run.js')).longRun(folder);
} finally {
  rmSync(folder, { recursive: true });
}
