import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { onPath, PINNED_NODE, ROOT, run } from './commands.mjs';

const ELECTRON = join(ROOT, 'node_modules', 'electron');
const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;

const ifThere = (path) => (path && existsSync(path) ? path : undefined);

/** Where the `electron` package would look. Asking the package itself would start a download. */
export function findElectron() {
  const pathFile = join(ELECTRON, 'path.txt');
  const program = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  return ifThere(join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(ELECTRON, 'dist'), program));
}

export function downloadElectron() {
  console.log('Downloading Electron…');
  run(PINNED_NODE, [join(ELECTRON, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  return findElectron();
}

/** As root, Chromium's sandbox refuses to start. */
export const sandboxFlags = () => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

export function findChromium() {
  const playwrights = () => createRequire(import.meta.url)('@playwright/test').chromium.executablePath();
  const onSystem = ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);
  return ifThere(process.env.CHROMIUM_PATH) ?? onSystem ?? ifThere(playwrights());
}
