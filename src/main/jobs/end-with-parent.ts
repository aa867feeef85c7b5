import { Worker } from 'node:worker_threads';

const LOOK_EVERY_MS = 250;

/** An orphan gets another parent. Windows keeps the old number, so there the parent is looked for. */
const WATCH = `
  const { workerData: parent } = require('node:worker_threads');
  const isThere = () => {
    try {
      return process.ppid === parent && process.kill(parent, 0);
    } catch {
      return false;
    }
  };
  setInterval(() => isThere() || process.kill(process.pid, 'SIGKILL'), ${LOOK_EVERY_MS});`;

const parent = process.ppid;
let watcher: Worker | undefined;

/** Ends this process if the program is killed. It takes a thread, as a solve may not hear of it for minutes. */
export function endWithParent(): void {
  watcher ??= new Worker(WATCH, { eval: true, workerData: parent });
  watcher.unref();
}
