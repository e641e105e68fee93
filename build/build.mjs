// Builds the command, its threads, the API and the IDE:  node build/build.mjs [--out FOLDER]
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, bundle } from './bundle.mjs';
import { writeNotices } from './notices.mjs';
import { buildRenderer } from './renderer.mjs';

const SCRIPTS = {
  'escj.js': 'core/cli/escj.ts',
  'escjava2.js': 'core/cli/escjava2.ts',
  'index.js': 'core/index.ts',
  'cli-thread.js': 'core/cli/cli-thread.ts',
  'api-thread.js': 'core/cli/api-thread.ts',
  'workspace-thread.js': 'core/workspace/workspace-thread.ts',
  'solver-thread.js': 'core/prover/solver-thread.ts',
  'gui.js': 'core/cli/gui-command.ts',
  'lsp.js': 'core/cli/lsp-command.ts',
  'electron/main.js': 'electron/main.ts',
};

/** Keys the cache's finished results, so that no build is served another's. */
function buildId() {
  const hash = createHash('sha256');
  const sources = readdirSync(join(ROOT, 'core'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  for (const name of sources.sort()) hash.update(readFileSync(join(ROOT, 'core', name)));
  return hash.digest('hex');
}

const { values } = parseArgs({ options: { out: { type: 'string', default: join(ROOT, 'dist') } } });
const out = resolve(values.out);
const define = { BUILD_ID: JSON.stringify(buildId()) };

const bundled = await Promise.all([
  ...Object.entries(SCRIPTS).map(([name, entry]) => bundle(entry, out, name, { define })),
  // A sandboxed preload script has no folder of its own and no Node modules, which the usual banner needs.
  bundle('electron/preload.ts', out, 'electron/preload.js', { banner: {} }),
  buildRenderer(out),
]);
writeNotices(bundled.flat(), out);
