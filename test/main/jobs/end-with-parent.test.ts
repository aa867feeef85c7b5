// This drives the built engine process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI } from '../../../scripts/setup/commands.mjs';
import { isRunning } from './processes';

const STUCK_AFTER_A_REQUEST = `
  require(process.argv[1]);
  process.on('message', () => process.send(process.pid, () => { for (;;); }));`;

const PROGRAM = `
  const stdio = ['ignore', 'ignore', 'ignore', 'ipc'];
  const engine = require('node:child_process').spawn(process.execPath, ['-e', ...process.argv.slice(1)], { stdio });
  engine.on('message', (said) => typeof said === 'number' && console.log(String(said)));
  engine.send({ kind: 'task', name: 'none', lane: 'live' });`;

test('an engine that never yields ends when its program is killed', async () => {
  const program = spawn(process.execPath, [
    '-e',
    PROGRAM,
    STUCK_AFTER_A_REQUEST,
    join(dirname(CLI), 'engine-process.cjs'),
  ]);
  onTestFinished(() => void program.kill('SIGKILL'));
  const engine = Number(String((await once(program.stdout, 'data'))[0]));
  onTestFinished(() => void (isRunning(engine) && process.kill(engine, 'SIGKILL')));
  expect(isRunning(engine)).toBe(true);
  program.kill('SIGKILL');
  await expect.poll(() => isRunning(engine), { timeout: 20_000 }).toBe(false);
});
