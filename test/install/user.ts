import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect } from 'vitest';

export interface Done {
  status: number | string;
  stdout: string;
  stderr: string;
}

/** A user's: npm has put the pinned Node on this one's PATH, and its own settings beside it. */
function usersEnvironment(first: string[]): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(npm_|NODE$|NODE_ENV|NODE_PATH|VITEST|SIGMALINE_NODE)/.test(name),
  );
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  return { ...Object.fromEntries(kept), PATH: [...first, ...path].join(delimiter) };
}

/** Folders outside the checkout, each with a shell that has the system's Node. Call it at the top of a test file. */
export function userFolders() {
  const root = mkdtempSync(join(tmpdir(), 'sigmaline-install-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (name: string, ...firstOnPath: string[]) => {
    const cwd = join(root, name);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    const env = { ...usersEnvironment(firstOnPath), SIGMALINE_HOME: join(root, 'home') };
    const attempt = (program: string, ...args: string[]) =>
      new Promise<Done>((resolve) => {
        execFile(program, args, { cwd, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
          resolve({ status: error ? (error.signal ?? error.code ?? 1) : 0, stdout, stderr }),
        );
      });
    const run = async (program: string, ...args: string[]) => {
      const { status, stdout, stderr } = await attempt(program, ...args);
      expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
      return stdout;
    };
    return { path: (...names: string[]) => join(cwd, ...names), attempt, run };
  };
}

export type User = ReturnType<ReturnType<typeof userFolders>>;

/** The README's first two commands, with a report of each kind. */
export async function expectExampleToRun(user: User, sigmaline: string): Promise<void> {
  await user.run(sigmaline, 'example');
  expect(await user.run(sigmaline, 'run', 'pcie-card.json', '--report', 'review.html')).toMatch(/^Yield: \d/m);
  expect(readFileSync(user.path('review.html'), 'utf8')).toMatch(/Verdict.*<svg/s);
  await user.run(sigmaline, 'run', 'pcie-card.json', '--report', 'review.pdf');
  expect(readFileSync(user.path('review.pdf'), 'latin1')).toMatch(/^%PDF-.*Arimo.*%%EOF\s*$/s);
}
