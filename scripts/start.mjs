// Opens the desktop app; or, where that cannot be, serves the same workbench to a browser. Takes a project's path.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { downloadElectron, findElectron, sandboxFlags } from './setup/browsers.mjs';
import { CLI, hasDisplay, PINNED_NODE, ROOT } from './setup/commands.mjs';
import { prepare } from './setup/prepare.mjs';
import { runExample } from './setup/run-example.mjs';

/** An Electron that fails sooner than this never had a window: a system library or its sandbox is missing. */
const START_MS = 5000;

const project = process.argv.slice(2, 3).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
// Editors that are built on Electron set this in their terminals, and it would turn ours into plain Node.
const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;

async function runToEnd(program, args) {
  const child = spawn(program, args, { stdio: 'inherit', env });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  const [status] = await once(child, 'exit').catch(() => [1]);
  return child.killed ? 0 : (status ?? 1);
}

function serve(reason) {
  console.log(`${reason}, so the workbench is served to a browser instead.`);
  return runToEnd(PINNED_NODE, [CLI, 'ui', ...project]);
}

async function start() {
  if (!hasDisplay()) {
    runExample();
    return serve('\nThere is no display');
  }
  const electron = findElectron() ?? downloadElectron();
  if (!electron) return serve("Electron's binary could not be downloaded");
  const startedAt = Date.now();
  const status = await runToEnd(electron, [ROOT, ...sandboxFlags(), ...project]);
  return status !== 0 && Date.now() - startedAt < START_MS ? serve('Electron could not start here') : status;
}

prepare();
process.exit(await start());
