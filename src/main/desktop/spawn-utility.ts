import { utilityProcess } from 'electron';
import type { Spawn } from '../jobs/messages';
import { engineScript, tailOf } from '../jobs/spawn-child';

/** The last words of a process, which tell a lack of memory from a crash, can arrive after the news of its end. */
const STDERR_DELAY_MS = 100;

export const spawnUtility: Spawn = (receive, onEnd) => {
  const child = utilityProcess.fork(engineScript(), [], {
    serviceName: 'Sigmaline engine',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const stderr = tailOf(child.stderr);
  child.on('message', receive);
  child.on('exit', (code) => setTimeout(() => onEnd({ code, signal: null, stderr: stderr() }), STDERR_DELAY_MS));
  return {
    send: (request) => child.postMessage(request),
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};
