import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const CLI = fileURLToPath(new URL('../../out/main/cli.cjs', import.meta.url));

/** A scratch folder in which to run the built command line. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'sigmaline-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const isStudy = typeof content === 'object' && !ArrayBuffer.isView(content);
    writeFileSync(
      join(folder, name),
      isStudy ? JSON.stringify({ format: 1, name: 'Test', ...content }, null, 1) : content,
    );
  }
  return {
    path: (...names) => join(folder, ...names),
    sigmaline: (...args) =>
      spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 }),
  };
}
