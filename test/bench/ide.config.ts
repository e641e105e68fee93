import { defineConfig } from '@playwright/test';
import endToEnd from '../e2e/playwright.config.ts';
import { findChromium } from '../e2e/programs.ts';

export default defineConfig(endToEnd, {
  testMatch: 'ide.bench.ts',
  workers: 1,
  // Chromium draws as it does for users.
  use: { launchOptions: { executablePath: findChromium() } },
  timeout: 900_000,
  expect: { timeout: 600_000 },
});
