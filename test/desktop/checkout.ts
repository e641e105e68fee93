// The built product in a checkout of a test's own, whose `electron` package is a stand-in that downloads nothing.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { DIST, ROOT, environmentAt } from '../e2e/programs.ts';

export const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

export class Checkout {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'escj-desktop-')));
  /** Its name needs every kind of quoting that a launcher has. */
  readonly folder = join(this.home, `it's a "$checkout" é`);
  readonly electron = join(this.folder, 'node_modules', 'electron');
  /** The only folder on the path, so that no browser of the machine is started unasked. */
  readonly bin = join(this.home, 'bin');
  readonly environment: NodeJS.ProcessEnv = {
    ...environmentAt(this.home),
    XDG_DATA_HOME: join(this.home, '.local', 'share'),
    PATH: this.bin,
    // Playwright sets this, and Node warns where NO_COLOR is set too.
    FORCE_COLOR: undefined,
  };
  readonly #children = [];

  constructor() {
    cpSync(DIST, join(this.folder, 'dist'), { recursive: true });
    cpSync(join(ROOT, 'package.json'), join(this.folder, 'package.json'));
    this.write(join(this.electron, 'package.json'), '{ "name": "electron" }');
    const libraries = readdirSync(join(ROOT, 'node_modules')).filter((name) =>
      /^(z3-solver|better-sqlite3)/.test(name),
    );
    for (const name of ['resources', ...libraries.map((library) => join('node_modules', library))])
      symlinkSync(join(ROOT, name), join(this.folder, name));
    cpSync(join(ROOT, 'resources/examples/bank'), join(this.home, 'my bank'), { recursive: true });
  }

  write(path: string, text: string, mode = 0o644) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode });
  }

  addCommand(name: string, script: string) {
    this.write(join(this.bin, name), `#!/bin/sh\n${script}\n`, 0o755);
  }

  /** As if Electron's runtime had been fetched. */
  addRuntime(script: string) {
    this.write(join(this.electron, 'path.txt'), 'electron');
    this.write(join(this.electron, 'dist', 'electron'), `#!/bin/sh\n${script}\n`, 0o755);
  }

  start(words: string[], { node = process.execPath, script = 'escj.js' } = {}) {
    const child = spawn(node, [join(this.folder, 'dist', script), ...words], { cwd: this.home, env: this.environment });
    const run = { child, printed: '', status: once(child, 'close').then(([status]) => status) };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (run.printed += text));
    this.#children.push(run);
    return run;
  }

  async remove() {
    for (const { child } of this.#children) child.kill();
    await Promise.all(this.#children.map(({ status }) => status));
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
