import { defineConfig } from '@playwright/test';

// The tests drive the built app: run `npm run build` first, or use `npm test`.
export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '**/*.spec.ts',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'electron', grepInvert: /@browser-only/ },
    { name: 'chromium', grep: /@browser/ },
  ],
});
