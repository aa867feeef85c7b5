import { test as base, expect } from '@playwright/test';
import { hasDisplay } from '../../../scripts/setup/commands.mjs';
import { App } from './app';
import { launchBrowser } from './browser-driver';
import { withOwnDisplay } from './display';
import { launchHeldElectron } from './electron-driver';

export { expect };

/**
 * Gives each test the app at its first start. Tests run in Electron; with "@browser" in the title, also in Chromium
 * through `sigmaline ui`; with "@browser-only", only there. An uncaught error in the page fails the test.
 */
export const test = base.extend<{ app: App }, { display: undefined }>({
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern to learn which fixtures are needed
    ({}, use, { project }) =>
      project.name === 'electron' && !hasDisplay() ? withOwnDisplay(() => use(undefined)) : use(undefined),
    { scope: 'worker', auto: true },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern to learn which fixtures are needed
  app: async ({}, use, info) => {
    const app = new App(info.project.name === 'electron' ? launchHeldElectron : launchBrowser);
    try {
      await app.start();
      await use(app);
      if (info.status !== info.expectedStatus && app.isRunning) {
        await app.page.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 }).catch(() => {});
      }
      expect(app.faults).toEqual([]);
    } finally {
      await app.dispose();
    }
  },
  page: ({ app }, use) => use(app.page),
});
