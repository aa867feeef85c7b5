import { accessSync, constants, lstatSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../failure';
import { isMarkedReadOnly } from '../files/write-whole';
import type { Connection, Sqlite } from './sqlite';

export const OPEN_ELSEWHERE = 'This project is open in another window.';

export type WriteLock = { release(): void; refusal?: undefined } | { refusal: string; release?: undefined };

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return !isMarkedReadOnly(statSync(path));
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
    // In a folder from someone else it could be a link, through which a file would be made anywhere.
    const left = lstatSync(lockPath, { throwIfNoEntry: false });
    if (left && !(left.isFile() && left.size === 0)) {
      return { refusal: `The hidden "${basename(lockPath)}" beside this file is not Sigmaline's. Remove it.` };
    }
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
      try {
        rmSync(lockPath);
      } catch {
        // Another program has it open by now, or the drive has gone. An unlocked file stops nobody.
      }
    },
  };
}
