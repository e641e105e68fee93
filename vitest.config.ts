import { defineConfig } from 'vitest/config';
import { TEST_BUNDLES } from './test/support/global-setup.ts';

export default defineConfig({
  define: { BUNDLE_FOLDER: JSON.stringify(TEST_BUNDLES), BUILD_ID: JSON.stringify('source') },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Tests run the real solver, often on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    execArgv: ['--stack-size=7000', '--wasm-tiering-budget=30000000'],
  },
});
