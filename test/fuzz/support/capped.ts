import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../../out/main/cli.cjs', import.meta.url));
const READ_OWN_DATA = "/VmData:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]";

/** What Node maps before it runs anything, most of which it never touches. */
let idleKilobytes: number | undefined;

/**
 * Runs the built command line with `megabytes` to spend. Node's own flag caps only its heap, and not typed arrays or
 * WebAssembly; Linux's limit on data caps all three.
 */
export function underCap(megabytes: number, folder: string, command: string[]) {
  idleKilobytes ??= Number(execFileSync(process.execPath, ['-p', READ_OWN_DATA]));
  const script = `ulimit -d ${idleKilobytes + 1024 * megabytes} && exec "$@"`;
  const options = { cwd: folder, encoding: 'utf8', timeout: 100_000 } as const;
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI, ...command], options);
}
