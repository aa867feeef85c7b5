import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const OLDEST_MAJOR = 24;

export function whyNotThisNode(program) {
  const { stdout, error } = spawnSync(resolve(program), ['--version'], { encoding: 'utf8' });
  if (error) return `it does not start (${error.code})`;
  const major = /^v(\d+)\.\d+\.\d+/.exec(stdout)?.[1];
  if (major === undefined) return 'it is not Node';
  return Number(major) < OLDEST_MAJOR ? `it is Node ${major}, and ${OLDEST_MAJOR} or newer is needed` : undefined;
}

/** A link, not a copy: a distribution's Node finds its shared libraries beside itself. */
export function linkNode(program, place) {
  const target = realpathSync(program);
  if (existsSync(place) && realpathSync(place) === target) return;
  mkdirSync(dirname(place), { recursive: true });
  rmSync(place, { force: true });
  symlinkSync(target, place);
}
