import { defineConfig } from '@playwright/test';
import endToEnd from '../e2e/playwright.config.ts';
import { programPath } from '../support/installed.ts';

export default defineConfig(endToEnd, {
  testMatch: 'ide.bench.ts',
  workers: 1,
  // Chromium draws as it does for users.
  use: { launchOptions: { executablePath: programPath('chromium') } },
  timeout: 900_000,
  expect: { timeout: 600_000 },
});
