import { defineConfig } from '@playwright/test';
import { hasDisplay } from './scripts/setup/commands.mjs';

// The tests drive the built app: run `npm run build` first, or use `npm test`.
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  // Windows on one display would take each other's focus. With none, each worker starts a virtual one.
  workers: hasDisplay() ? 1 : 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'electron', grepInvert: /@browser-only/ },
    { name: 'chromium', grep: /@browser/ },
  ],
});
