import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../../../scripts/setup/browsers.mjs';
import { CLI } from '../../../scripts/setup/commands.mjs';
import type { Launch } from './driver';

/** Chromium's own services must not reach out while the tests run. */
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

export const launchBrowser: Launch = async (home, args) => {
  const server = spawn(process.execPath, [CLI, 'ui', '--no-open', ...args], {
    env: { ...process.env, SIGMALINE_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(server, 'exit');
  const [said] = await Promise.race([once(server.stdout, 'data'), ended]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(`"sigmaline ui" gave no address: ${said}`);

  const browser = await chromium.launch({ executablePath: findChromium(), args: [LOOPBACK_ONLY] });
  // Not `newPage` of the browser, as the axe scan needs a context in which it can open a page of its own.
  const page = await (await browser.newContext()).newPage();
  await page.goto(url);
  const stop = async (signal: NodeJS.Signals): Promise<void> => {
    server.kill(signal);
    await Promise.all([ended, browser.close()]);
  };
  return {
    page,
    choose: async (paths, action) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(paths);
    },
    save: async (folder, action) => {
      const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), action()]);
      const path = join(folder, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    resize: (width, height) => page.setViewportSize({ width, height }),
    quit: () => stop('SIGTERM'),
    kill: () => stop('SIGKILL'),
  };
};
