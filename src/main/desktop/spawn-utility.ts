import { finished } from 'node:stream/promises';
import { utilityProcess } from 'electron';
import type { Spawn } from '../jobs/messages';
import { engineScript, tailOf } from '../jobs/spawn-child';

const LONGEST_WAIT_MS = 1000;

/** The last words of a process, which tell a lack of memory from a crash, can arrive after the news of its end. */
async function restOf(stderr: NodeJS.ReadableStream | null): Promise<string> {
  if (!stderr) return '';
  const rest = tailOf(stderr);
  // A stream that breaks or stays open has no more to tell.
  await finished(stderr, { writable: false, signal: AbortSignal.timeout(LONGEST_WAIT_MS) }).catch(() => {});
  return rest();
}

export const spawnUtility: Spawn = (receive, onEnd) => {
  const child = utilityProcess.fork(engineScript(), [], {
    serviceName: 'Sigmaline engine',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const stream = child.stderr;
  const stderr = tailOf(stream);
  let fatalError = '';
  child.on('message', receive);
  // Unheard, this event would throw in main. The start of its report names the cause, such as a lack of memory.
  child.on('error', (_type, location, report) => {
    fatalError = `${location} ${/"event": *"([^"]*)"/.exec(report)?.[1] ?? ''}`;
  });
  // Electron takes every listener off the stream once it has told of the exit, so new ones must come just after that.
  child.on('exit', (code) =>
    process.nextTick(async () => {
      const said = stderr() + (await restOf(stream));
      onEnd({ code, signal: null, stderr: `${said}\n${fatalError}` });
    }),
  );
  return {
    send: (request) => child.postMessage(request),
    kill: () => child.kill() || child.once('spawn', () => child.kill()),
  };
};
