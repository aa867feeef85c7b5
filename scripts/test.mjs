// Runs the unit tests, then the window tests in whichever of Electron and Chromium is here.
// With --require-windows, a window test that cannot run is a failure.
import { join } from 'node:path';
import { findChromium, findElectron } from './setup/browsers.mjs';
import { hasDisplay, onPath, orExit, PINNED_NODE, ROOT, run } from './setup/commands.mjs';
import { prepare } from './setup/prepare.mjs';

const tool = (...path) => join(ROOT, 'node_modules', ...path);

function whyNotElectron() {
  if (!findElectron()) return 'its binary is not here. Get it with "npx install-electron"';
  if (hasDisplay() || onPath('Xvfb')) return undefined;
  return 'there is no display. Get a virtual one with "apt-get install xvfb"';
}

function whyNotChromium() {
  if (findChromium()) return undefined;
  return 'it is not here. Get it with "apt-get install chromium" or "npx playwright install chromium", or set CHROMIUM_PATH';
}

prepare();
const obstacles = Object.entries({ electron: whyNotElectron(), chromium: whyNotChromium() });
const possible = obstacles.filter(([, why]) => !why).map(([name]) => name);
const skipped = obstacles.filter(([, why]) => why).map(([name, why]) => `Skipped the window tests in ${name}: ${why}.`);
if (process.argv.includes('--require-windows')) orExit(skipped.length, skipped.join('\n'));

orExit(run(PINNED_NODE, [tool('vitest', 'vitest.mjs'), 'run']));
const projects = possible.map((name) => `--project=${name}`);
if (projects.length > 0) orExit(run(PINNED_NODE, [tool('@playwright', 'test', 'cli.js'), 'test', ...projects]));
for (const line of skipped) console.log(line);
