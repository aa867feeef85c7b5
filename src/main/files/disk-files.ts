import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../engine/problems';
import { matching } from '../../engine/study/glob';
import type { FileSource, Room } from '../../engine/study/host';
import { reusableRoom } from '../../engine/study/reusable-room';
import { checkFileSize, onFile } from './file-errors';
import { sha256 } from './sha256';

/** Nothing if the file turns out not to have `size` bytes. */
function readInto(path: string, size: number, room: Room): Uint8Array | undefined {
  const file = openSync(path, 'r');
  try {
    const bytes = room(size + 1);
    return readSync(file, bytes) === size ? bytes.subarray(0, size) : undefined;
  } finally {
    closeSync(file);
  }
}

/** `shownAs` is the path as the user wrote it. */
export function readInputFile(path: string, shownAs: string = path, room?: Room): Uint8Array {
  return onFile(shownAs, () => {
    const entry = statSync(path);
    // A device or a pipe could be read for ever.
    if (!entry.isFile() && !entry.isDirectory())
      throw new InputError({ file: shownAs, cause: 'is not an ordinary file' });
    checkFileSize(shownAs, entry.size);
    return (room && readInto(path, entry.size, room)) ?? readFileSync(path);
  });
}

/** Follows a glob one folder at a time. A part that names an existing entry is taken literally, brackets and all. */
function expand(folder: string, prefix: string, [part, ...rest]: string[]): string[] {
  const here = resolve(folder, prefix);
  if (!statSync(here, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names =
    part === '' || existsSync(resolve(here, part))
      ? [part]
      : matching(
          onFile(prefix, () => readdirSync(here)),
          part,
        );
  return names.flatMap((name) => {
    if (rest.length > 0) return expand(folder, `${prefix}${name}/`, rest);
    return statSync(resolve(here, name), { throwIfNoEntry: false })?.isFile() ? [prefix + name] : [];
  });
}

/** Paths are absolute, or relative to `folder`. */
export function diskFiles(folder: string): FileSource {
  const read = (path: string, room?: Room): Uint8Array => readInputFile(resolve(folder, path), path, room);
  const forHashing = reusableRoom();
  const list = (glob: string): string[] => {
    const [first, ...rest] = glob.split(/[\\/]/);
    const isRoot = rest.length > 0 && /^([a-z]:)?$/i.test(first);
    return isRoot ? expand(folder, `${first}/`, rest) : expand(folder, '', [first, ...rest]);
  };
  const hashes = new Map<string, string>();
  const hash = (path: string): string => {
    if (!hashes.has(path)) hashes.set(path, sha256(read(path, forHashing)));
    return hashes.get(path) as string;
  };
  return { read, list, hash };
}
