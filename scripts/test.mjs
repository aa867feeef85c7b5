// Runs the unit tests, then the window tests in whichever of Electron and Chromium is here.
// With --require-windows, a window test that cannot run is a failure. --windows-first turns the order round.
import { join } from 'node:path';
import { findChromium, findElectron } from './setup/browsers.mjs';
import { hasDisplay, onPath, orExit, PINNED_NODE, ROOT, run } from './setup/commands.mjs';
import { prepare } from './setup/prepare.mjs';

const tool = (...path) => join(ROOT, 'node_modules', ...path);
const VIRTUAL_DISPLAY = ['--auto-servernum', '--server-args=-screen 0 1920x1200x24'];

function whyNotElectron() {
  if (!findElectron()) return 'its binary is not here. Get it with "npx install-electron"';
  if (hasDisplay() || (onPath('xvfb-run') && onPath('xauth'))) return undefined;
  return 'there is no display. Get a virtual one with "apt-get install xvfb xauth"';
}

function whyNotChromium() {
  if (findChromium()) return undefined;
  return 'it is not here. Get it with "apt-get install chromium" or "npx playwright install chromium", or set CHROMIUM_PATH';
}

function runWindowTests(projects) {
  const args = [tool('@playwright', 'test', 'cli.js'), 'test', ...projects.map((name) => `--project=${name}`)];
  const needsDisplay = projects.includes('electron') && !hasDisplay();
  return needsDisplay ? run('xvfb-run', [...VIRTUAL_DISPLAY, PINNED_NODE, ...args]) : run(PINNED_NODE, args);
}

prepare();
const obstacles = Object.entries({ electron: whyNotElectron(), chromium: whyNotChromium() });
const possible = obstacles.filter(([, why]) => !why).map(([name]) => name);
const skipped = obstacles.filter(([, why]) => why).map(([name, why]) => `Skipped the window tests in ${name}: ${why}.`);
if (process.argv.includes('--require-windows')) orExit(skipped.length, skipped.join('\n'));

const suites = [
  () => run(PINNED_NODE, [tool('vitest', 'vitest.mjs'), 'run']),
  () => (possible.length > 0 ? runWindowTests(possible) : 0),
];
if (process.argv.includes('--windows-first')) suites.reverse();
for (const suite of suites) orExit(suite());
for (const line of skipped) console.log(line);
