import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** One line of the benchmark's table. */
export interface Figure {
  what: string;
  value: number;
  unit: string;
  /** Such as "under 30". */
  aim?: string;
}

/** What a file in this folder exports as `figures`. */
export type Benchmark = () => Promise<Figure[]> | Figure[];

const CLI = resolve('out/main/cli.cjs');
const PROCESS_RUNS = 3;

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` in seconds, after as many runs again to warm up. */
export async function secondsOf(work: () => unknown, runs = 9): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return median(times.slice(runs));
}

export interface ProcessCost {
  /** From start to exit. */
  seconds: number;
  /** Peak resident memory, of all threads together. */
  megabytes: number;
  stdout: string;
}

/** Runs the built command line in a scratch folder that holds `files`, and gives the median cost. */
export function costOfCommand(
  args: readonly string[],
  files: Iterable<readonly [string, string | Uint8Array]>,
  runs = PROCESS_RUNS,
): ProcessCost {
  const folder = mkdtempSync(join(tmpdir(), 'sigmaline-bench-'));
  const probe =
    "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));";
  try {
    for (const [name, content] of [...files, ['probe.cjs', probe] as const]) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const costs = Array.from({ length: runs }, (): ProcessCost => {
      const start = performance.now();
      const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, ['-r', './probe.cjs', CLI, ...args], options);
      const seconds = (performance.now() - start) / 1000;
      if (status !== 0) throw new Error(`sigmaline ${args[0]} exited with ${status}: ${stderr}`);
      return { seconds, megabytes: Number(readFileSync(join(folder, 'peak'), 'utf8')) / 1024, stdout };
    });
    const middle = (key: 'seconds' | 'megabytes'): number => median(costs.map((cost) => cost[key]));
    return { seconds: middle('seconds'), megabytes: middle('megabytes'), stdout: costs[0].stdout };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The cost of `sigmaline run STUDY --json`, as a whole process. */
export function costOfStudy(
  study: object,
  {
    files = [],
    args = [],
    runs,
  }: { files?: Iterable<readonly [string, string | Uint8Array]>; args?: string[]; runs?: number } = {},
): ProcessCost {
  const text = JSON.stringify({ format: 1, name: 'Benchmark', ...study });
  return costOfCommand(['run', 'study.json', '--json', ...args], [['study.json', text], ...files], runs);
}
