import { defineConfig } from '@playwright/test';
import endToEnd from '../e2e/playwright.config.ts';

export default defineConfig(endToEnd, {
  testMatch: 'ide.bench.ts',
  workers: 1,
  timeout: 900_000,
  expect: { timeout: 600_000 },
});
