// Builds the IDE's page into one folder of plain names, which is all that the hosts serve.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT, writeAtomically } from './bundle.mjs';

/** Returns the paths of the files that went into it. */
export async function buildRenderer(out) {
  const { output } = await build({
    root: join(ROOT, 'renderer'),
    base: './',
    configFile: false,
    logLevel: 'warn',
    plugins: [svelte({ configFile: false })],
    build: {
      write: false,
      // The first releases with light-dark() and nested rules, which the style sheets use.
      target: ['chrome123', 'firefox120', 'safari17.5'],
      modulePreload: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: {
        checks: { bundlerTimings: false },
        output: { entryFileNames: '[name].js', assetFileNames: '[name][extname]' },
      },
    },
  });
  for (const { fileName, code, source } of output) writeAtomically(join(out, 'renderer', fileName), code ?? source);
  return output.flatMap(({ moduleIds = [] }) => moduleIds).filter((id) => !id.startsWith('\0'));
}
