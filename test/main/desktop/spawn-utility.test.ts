// The Electron of the window tests is older than this event, so a stand-in emits it as the current one documents it.
import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { spawnUtility } from '../../../src/main/desktop/spawn-utility';
import { EngineHandle } from '../../../src/main/jobs/engine-handle';

const child = Object.assign(new EventEmitter(), { stderr: null, postMessage: () => {} });
vi.mock('electron', () => ({ utilityProcess: { fork: () => child } }));

test('a fatal error of V8 fails the job with its cause, and does not throw in main', async () => {
  const job = new EngineHandle(spawnUtility).perform({} as never, {} as never);
  const report = JSON.stringify({ header: { event: 'Allocation failed - process out of memory' } }, null, 2);
  child.emit('error', 'FatalError', 'Zone', report);
  child.emit('exit', 11);
  await expect(job).rejects.toMatchObject({ kind: 'out-of-memory' });
});
