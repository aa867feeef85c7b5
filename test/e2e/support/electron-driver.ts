import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, type ElectronApplication, expect } from '@playwright/test';
import { findElectron, sandboxFlags } from '../../../scripts/setup/browsers.mjs';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import type { Driver, Launch } from './driver';

/** Answers the next native dialog: with `paths` if it opens files, or with the offered name in `folder` if it saves. */
function stubDialogs(electron: ElectronApplication, answer: { paths?: string[]; folder?: string }): Promise<void> {
  return electron.evaluate(({ dialog }, { paths, folder }) => {
    const note = (answered: string | undefined) => Object.assign(globalThis, { answered });
    note(undefined);
    Object.assign(dialog, {
      showMessageBox: async () => ({ response: 0 }),
      showMessageBoxSync: () => 0,
      showOpenDialog: async () => {
        const filePaths = paths ?? (folder ? [folder] : []);
        note(filePaths[0] ?? '');
        return { canceled: filePaths.length === 0, filePaths };
      },
      showSaveDialog: async (_window: unknown, { defaultPath }: { defaultPath: string }) => {
        const filePath = folder ? `${folder}/${defaultPath.split(/[\\/]/).at(-1)}` : '';
        note(filePath);
        return { canceled: !filePath, filePath };
      },
    });
  }, answer);
}

async function answerGiven(electron: ElectronApplication): Promise<string> {
  const answered = () => electron.evaluate(() => Reflect.get(globalThis, 'answered'));
  await expect.poll(answered, { message: 'a native dialog should open', timeout: 60_000 }).toBeDefined();
  return answered();
}

async function launch(entry: string, home: string, args: string[]): Promise<Driver> {
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const electron = await _electron.launch({
    executablePath: findElectron(),
    args: [entry, ...sandboxFlags(), '--disable-gpu', ...args],
    env: { ...env, SIGMALINE_HOME: home },
    colorScheme: null,
  });
  const child = electron.process();
  const page = await electron.firstWindow();
  await stubDialogs(electron, {});
  return {
    page,
    electron,
    choose: async (paths, action) => {
      await stubDialogs(electron, { paths });
      await action();
      await answerGiven(electron);
    },
    save: async (folder, action) => {
      await stubDialogs(electron, { folder });
      await action();
      const path = await answerGiven(electron);
      await expect.poll(() => existsSync(path), { message: `${path} should be written`, timeout: 60_000 }).toBe(true);
      return path;
    },
    resize: async (width, height) => {
      await page.setViewportSize({ width, height });
    },
    quit: () => electron.close(),
    kill: async () => {
      child.kill('SIGKILL');
      await once(child, 'exit');
    },
  };
}

/** As a user starts it, for timings. */
export const launchElectron: Launch = (home, args) => launch(ROOT, home, args);

export const launchHeldElectron: Launch = (home, args) =>
  launch(join(ROOT, 'test/e2e/support/held-app.cjs'), home, args);
