import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';

/** Gives this process a virtual display of its own, so that no other test's window takes its focus or its pointer. */
export async function withOwnDisplay(work: () => Promise<void>): Promise<void> {
  const server = spawn('Xvfb', ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  await once(server, 'spawn');
  const number = (await text(server.stdio[3] as NodeJS.ReadableStream)).trim();
  if (!number) throw new Error('Xvfb did not start.');
  process.env.DISPLAY = `:${number}`;
  try {
    await work();
  } finally {
    server.kill();
  }
}
