import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { Spawn } from './messages';

const KEPT_CHARACTERS = 16_000;

export const engineScript = (): string => join(__dirname, 'engine-process.cjs');

/** Gives the function that tells the last of what came from `stream`. */
export function tailOf(stream: NodeJS.ReadableStream | null): () => string {
  let tail = '';
  stream?.on('data', (chunk) => {
    tail = (tail + chunk).slice(-KEPT_CHARACTERS);
  });
  return () => tail;
}

export function childSpawner(script: string = engineScript(), execArgv: string[] = []): Spawn {
  return (receive, onEnd) => {
    const child = fork(script, { execArgv, serialization: 'advanced', stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    const stderr = tailOf(child.stderr);
    child.on('message', receive);
    child.on('close', (code, signal) => onEnd({ code, signal, stderr: stderr() }));
    child.on('error', (error) => onEnd({ code: null, signal: null, stderr: error.message }));
    // A send fails only if the process has ended, which `close` reports with its cause.
    return { send: (request) => child.send(request, () => {}), kill: () => child.kill('SIGKILL') };
  };
}
