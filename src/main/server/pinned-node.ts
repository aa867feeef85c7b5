import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** The Node that the project's own install brings, unless this is it, or there is none. */
export function pinnedNode(): string | undefined {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  const path = join(__dirname, '..', '..', 'node_modules', 'node', 'bin', name);
  return existsSync(path) && realpathSync(path) !== realpathSync(process.execPath) ? path : undefined;
}

/** Runs this same command on `node`, and gives its exit status. */
export async function rerunOn(node: string): Promise<number> {
  const child = spawn(node, process.argv.slice(1), { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [status] = await once(child, 'exit');
  return status ?? 1;
}
