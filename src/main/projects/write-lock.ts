import { accessSync, constants, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../failure';
import type { Connection, Sqlite } from './sqlite';

export const OPEN_ELSEWHERE = 'This project is open in another window.';

export type WriteLock = { release(): void; refusal?: undefined } | { refusal: string; release?: undefined };

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // The system lets an administrator write to anything, but a file marked read-only is meant to stay as it is.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/**
 * Makes this the project's only writer. The lock is the system's, on an empty database beside the project:
 * it ends with the process, however that ends, and it leaves the project itself free for engine processes to read.
 */
export function lockForWriting(sqlite: Sqlite, path: string): WriteLock {
  if (!isWritable(path)) return { refusal: 'This file is read-only.' };
  const lockPath = join(dirname(path), `.${basename(path)}.lock`);
  let db: Connection | undefined;
  try {
    db = new sqlite(lockPath, { timeout: 0 });
    db.pragma('journal_mode = MEMORY');
    db.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    db?.close();
    return { refusal: codeOf(error) === 'SQLITE_BUSY' ? OPEN_ELSEWHERE : "This file's folder cannot be written to." };
  }
  return {
    release: () => {
      db.close();
      rmSync(lockPath, { force: true });
    },
  };
}
