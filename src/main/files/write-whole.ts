import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../engine/problems';
import { onFile } from './file-errors';

export interface FileToWrite {
  path: string;
  bytes: Uint8Array | string;
}

/** A hidden name beside `path`: on the same disk, so that renaming it is one step. */
function draftPathFor(path: string): string {
  return join(dirname(path), `.sigmaline-${randomUUID()}.part`);
}

function writeDraft(draft: string, bytes: Uint8Array | string): void {
  const descriptor = openSync(draft, 'wx');
  try {
    writeFileSync(descriptor, bytes);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes every file whole, or none: each goes to a draft, and the drafts take their names once all are on disk. */
export function writeWholeFiles(files: Iterable<FileToWrite>): void {
  const drafts: { draft: string; path: string }[] = [];
  const madeFolders: string[] = [];
  try {
    for (const { path, bytes } of files) {
      onFile(path, () => {
        if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
          throw new InputError({ file: path, cause: 'is in the way, and is not a file' });
        }
        const made = mkdirSync(dirname(path), { recursive: true });
        if (made) madeFolders.push(made);
        const draft = draftPathFor(path);
        drafts.push({ draft, path });
        writeDraft(draft, bytes);
      });
    }
    for (const { draft, path } of drafts) onFile(path, () => renameSync(draft, path));
  } catch (error) {
    for (const { draft } of drafts) rmSync(draft, { force: true });
    for (const folder of madeFolders) rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

export function writeWholeFile(path: string, bytes: Uint8Array | string): void {
  writeWholeFiles([{ path, bytes }]);
}

/** The same, for a file that `write` makes by itself at the path that it is given. */
export function writeByDraft(path: string, write: (draft: string) => unknown): void {
  const draft = draftPathFor(path);
  onFile(path, () => mkdirSync(dirname(path), { recursive: true }));
  try {
    write(draft);
    onFile(path, () => renameSync(draft, path));
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Refuses a name that would lead out of a folder on any system: it may come from someone else's study. */
export function checkStaysInside(name: string): void {
  const climbs = name.split(/[\\/]/).some((segment) => /^[. ]*$/.test(segment) && segment !== '.');
  if (climbs || name.includes(':')) {
    throw new InputError({ file: name, cause: 'would be written outside the chosen folder' });
  }
}

export function pathInside(folder: string, name: string): string {
  checkStaysInside(name);
  return resolve(folder, name);
}
