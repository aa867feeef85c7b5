// Compiles each AssemblyScript kernel to a module that carries its WebAssembly inline, so the engine reads no file.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const linalg = fileURLToPath(new URL('../src/engine/linalg', import.meta.url));
const sources = join(linalg, 'kernels');
const generated = join(linalg, 'generated');
const FLAGS =
  '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort= --noColors --disableWarning 112'.split(' ');

const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const newestIn = (folder) => Math.max(...readdirSync(folder).map((name) => changedAt(join(folder, name))));

async function compile(source, target) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([source, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${source} does not compile:\n${stderr}`);
  writeFileSync(target, `export const wasm: string = '${Buffer.from(binary).toString('base64')}';\n`);
}

mkdirSync(generated, { recursive: true });
const sharedPartsChangedAt = newestIn(join(sources, 'parts'));
for (const name of readdirSync(sources).filter((entry) => entry.endsWith('.ts'))) {
  const [source, target] = [join(sources, name), join(generated, name)];
  if (changedAt(target) < Math.max(changedAt(source), sharedPartsChangedAt)) await compile(source, target);
}
