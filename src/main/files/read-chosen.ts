import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../engine/problems';
import type { NamedBytes } from '../api/contract';
import { readInputFile } from './disk-files';
import { MAX_FILE_BYTES, onFile } from './file-errors';

const MAX_FILES = 20_000;

/** Reads files, and all that is not hidden in folders, as "folder/file". It measures first, so a refusal is quick. */
export function readChosen(paths: string[]): NamedBytes[] {
  const found: { source: string; path: string }[] = [];
  let total = 0;
  const visit = (source: string, path: string): void => {
    const stats = onFile(source, () => statSync(source));
    if (stats.isDirectory()) {
      const names = onFile(source, () => readdirSync(source)).filter((name) => !name.startsWith('.'));
      for (const name of names) visit(join(source, name), `${path}/${name}`);
      return;
    }
    total += stats.size;
    if (found.push({ source, path }) > MAX_FILES || total > MAX_FILE_BYTES) {
      const cause = `one import takes at most ${MAX_FILES} files and ${MAX_FILE_BYTES / 2 ** 20} MB`;
      throw new InputError({ file: source, cause });
    }
  };
  for (const path of paths) visit(path, basename(path));
  return found.map(({ source, path }) => ({ path, bytes: new Uint8Array(readInputFile(source)) }));
}
