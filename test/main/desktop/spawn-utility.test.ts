import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { spawnUtility } from '../../../src/main/desktop/spawn-utility';
import { EngineHandle } from '../../../src/main/jobs/engine-handle';

const fork = vi.hoisted(() => vi.fn());
vi.mock('electron', () => ({ utilityProcess: { fork } }));

/** Like Electron's, it takes every listener off its error stream as soon as it has told of its exit. */
function utilityProcess() {
  const stderr = new PassThrough();
  const child = Object.assign(new EventEmitter(), { stderr });
  fork.mockReturnValue(child);
  const ended = new Promise((resolve) => spawnUtility(() => {}, resolve));
  const exit = () => {
    child.emit('exit', 1);
    stderr.removeAllListeners();
    child.stderr = null;
  };
  return { stderr, exit, ended };
}

test('the last words of a process are heard even if they come after its exit', async () => {
  const { stderr, exit, ended } = utilityProcess();
  stderr.write('FATAL ERROR: ');
  await sleep(1);
  exit();
  await new Promise((next) => process.nextTick(next));
  stderr.write('out of ');
  await sleep(5);
  stderr.end('memory');
  expect(await ended).toMatchObject({ code: 1, stderr: expect.stringMatching(/^FATAL ERROR: out of memory\s*$/) });
});

test('its end is told even if its error stream never closes', async () => {
  const { exit, ended } = utilityProcess();
  exit();
  expect(await ended).toMatchObject({ code: 1 });
});

// The Electron of the window tests is older than this event, so a stand-in emits it as the current one documents it.
test('a fatal error of V8 fails the job with its cause, and does not throw in main', async () => {
  const child = Object.assign(new EventEmitter(), { stderr: null, postMessage: () => {} });
  fork.mockReturnValue(child);
  const job = new EngineHandle(spawnUtility).perform({} as never, {} as never);
  const report = JSON.stringify({ header: { event: 'Allocation failed - process out of memory' } }, null, 2);
  child.emit('error', 'FatalError', 'Zone', report);
  child.emit('exit', 11);
  await expect(job).rejects.toMatchObject({ kind: 'out-of-memory' });
});
