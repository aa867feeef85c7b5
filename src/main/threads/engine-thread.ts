import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../../engine/study/threads/worker';

parentPort?.on(
  'message',
  serveJobs((message, moved) => parentPort?.postMessage(message, moved)),
);
