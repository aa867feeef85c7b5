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
  let fatalError = '';
  child.on('message', receive);
  // Unheard, this event would throw in main. The start of its report names the cause, such as a lack of memory.
  child.on('error', (_type, location, report) => {
    fatalError = `${location} ${/"event": *"([^"]*)"/.exec(report)?.[1] ?? ''}`;
  });
  child.on('exit', (code) =>
    setTimeout(() => onEnd({ code, signal: null, stderr: `${stderr()}\n${fatalError}` }), STDERR_DELAY_MS),
  );
  return {
    send: (request) => child.postMessage(request),
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};
