import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { ThreadPool } from '../../engine/study/threads/pool';
import { SharedPool } from '../../engine/study/threads/shared-pool';

/** Each thread holds its own copy of a study's models, so memory, not cores, is the limit beyond this. */
const MOST_BY_DEFAULT = 16;

/** Idle workers do not keep the process alive. `script` is the built `engine-thread.ts`. */
export function createThreadPool(
  size: number = Math.min(availableParallelism(), MOST_BY_DEFAULT),
  script: string = join(__dirname, 'engine-thread.cjs'),
): ThreadPool {
  return new SharedPool(size, {
    pause: () => setImmediate(),
    spawn: (receive, onDeath) => {
      const worker = new Worker(script).on('message', receive).on('error', onDeath);
      return {
        send: (message) => worker.postMessage(message),
        hold: (held) => (held ? worker.ref() : worker.unref()),
      };
    },
  });
}
