import { existsSync, lstatSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, npm, orExit, PINNED_NODE, ROOT } from './commands.mjs';
import { linkNode, whyNotThisNode } from './own-node.mjs';

const MODULES = join(ROOT, 'node_modules');
const BUILD_STAMP = join(ROOT, 'out', '.built');
const BUILD_INPUTS = ['src', 'resources', 'scripts', 'package.json', 'package-lock.json', 'electron.vite.config.ts'];

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

function missingPackages() {
  const { dependencies, devDependencies } = readJson(join(ROOT, 'package.json'));
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const installed = readJson(join(MODULES, name, 'package.json'));
    return !installed || installed.version !== packages[`node_modules/${name}`]?.version;
  });
}

/** Puts a Node that is already here where the package `node` would put the one that it fetches. */
function pinOwnNode(program) {
  const why = whyNotThisNode(program);
  if (why) orExit(1, `SIGMALINE_NODE is ${program}, but ${why}.`);
  linkNode(program, PINNED_NODE);
  if (existsSync(join(MODULES, '.bin', 'node'))) return;
  orExit(npm('rebuild', 'node', '--ignore-scripts', '--loglevel=error'), 'npm could not link that Node.');
}

/** Leaves a complete install alone, and one that is a link to another folder's. */
export function installWhatIsMissing() {
  const folder = lstatSync(MODULES, { throwIfNoEntry: false });
  if (folder?.isSymbolicLink()) return;
  // Of all the packages only `node` needs its install script. An older npm would also try to compile better-sqlite3.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  const failed = 'The packages could not be installed. Check that npm can reach its registry, and try again.';
  // npm writes this file last, so an install that was cut short lacks it.
  if (!existsSync(join(MODULES, '.package-lock.json')) || missingPackages().length > 0) {
    console.error('Installing packages…');
    orExit(npm(...(folder ? ['install', '--no-save'] : ['ci']), ...flags), failed);
  }
  if (process.env.SIGMALINE_NODE) pinOwnNode(process.env.SIGMALINE_NODE);
  if (!existsSync(PINNED_NODE)) orExit(npm('rebuild', 'node', '--ignore-scripts=false', '--loglevel=error'), failed);
}

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const within = stats?.isDirectory() ? readdirSync(path).filter((name) => name !== 'generated') : [];
  return Math.max(stats?.mtimeMs ?? 0, ...within.map((name) => lastChange(join(path, name))));
}

export function buildIfChanged() {
  const builtAt = existsSync(CLI) ? lastChange(BUILD_STAMP) : 0;
  if (BUILD_INPUTS.every((name) => lastChange(join(ROOT, name)) < builtAt)) return;
  console.error('Building…');
  orExit(npm('run', '--silent', 'build', '--', '--logLevel', 'warn'), 'The build failed.');
  writeFileSync(BUILD_STAMP, '');
}

export function prepare() {
  installWhatIsMissing();
  buildIfChanged();
}
