// Runs after `npm ci` in a checkout, before `npm pack`, and when the package is installed from git.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const node = (...words) => execFileSync(process.execPath, words, { cwd: root, stdio: 'inherit' });

// A global install from git hands its `--global` down to the clone, which is then left without the build tools.
if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  const all = ['--include=dev', '--include=optional'];
  node(process.env.npm_execpath, 'ci', '--global=false', '--ignore-scripts', ...all, '--prefix', '.');
}
rmSync(join(root, 'dist'), { recursive: true, force: true });
node('build/build.mjs');
node('node_modules/typescript/bin/tsc', '--project', 'build/tsconfig.api.json');
