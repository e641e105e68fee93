// Bundles TypeScript entry points into CommonJS scripts, which Node loads faster than ES modules.
import { build } from 'esbuild';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), '..');

/** Keeps `import.meta.url` pointing at each source file's own place, so that it still finds resources and packages. */
function sourceUrls(folder) {
  return {
    name: 'source-urls',
    setup(builder) {
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const place = JSON.stringify(relative(folder, path).split(sep).join('/'));
        const url = `require('node:url').pathToFileURL(require('node:path').resolve(__dirname, ${place})).href`;
        return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url), loader: 'ts' };
      });
    },
  };
}

/** Readers never see half a file, so a build may run beside a checker or a test. */
export function writeAtomically(path, contents, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents, { mode });
  renameSync(`${path}.${process.pid}`, path);
}

/** Bundles `entry`, a path below the package's root, as `name` below `out`. Returns the paths of the files in it. */
export async function bundle(entry, out, name, { define, ...options } = {}) {
  const outfile = join(out, name);
  const up = relative(dirname(outfile), out);
  const { outputFiles, metafile } = await build({
    entryPoints: [join(ROOT, entry)],
    absWorkingDir: ROOT,
    outfile,
    write: false,
    metafile: true,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['electron'],
    define: { BUNDLE_FOLDER: up ? '__bundleFolder' : '__dirname', ...define },
    banner: { js: up ? `'use strict';const __bundleFolder = require('node:path').join(__dirname, '${up}');` : '' },
    plugins: [sourceUrls(dirname(outfile))],
    logLevel: 'warning',
    ...options,
  });
  const [{ text }] = outputFiles;
  writeAtomically(join(out, 'package.json'), '{ "type": "commonjs" }\n');
  writeAtomically(outfile, text, text.startsWith('#!') ? 0o755 : 0o644);
  return Object.keys(metafile.inputs);
}
