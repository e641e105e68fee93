import { defineConfig } from 'vitest/config';
import { TEST_BUNDLES } from './test/support/global-setup.ts';

// The installation tests take minutes and need the npm registry, so they run apart, as `npm run test:package`.
export default defineConfig(({ mode }) => ({
  define: { BUNDLE_FOLDER: JSON.stringify(TEST_BUNDLES), BUILD_ID: JSON.stringify('source') },
  test: {
    include: [mode === 'package' ? 'test/packaging/*.slow.ts' : 'test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Tests run the real solver, often on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    execArgv: ['--stack-size=7000', '--wasm-tiering-budget=30000000'],
  },
}));
