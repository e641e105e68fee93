import { defineConfig } from '@playwright/test';
import { programPath } from '../support/installed.ts';

export default defineConfig({
  testMatch: '*.e2e.ts',
  outputDir: '../../test-results',
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  // Tests wait for states, and run the real solver on what may be a busy machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    // Without a graphics card, Chromium would spend the solver's cores on emulating one.
    launchOptions: { executablePath: programPath('chromium'), args: ['--disable-gpu'] },
  },
});
