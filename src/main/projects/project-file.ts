// What is done to a project's file as a whole: making, checking, tidying and copying it.
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Design, designSchema } from '../../engine/board/design';
import { InputError } from '../../engine/problems';
import { validate } from '../../engine/study/schema/validate';
import { fileStem, freePath } from '../files/file-names';
import { writeByDraft } from '../files/write-whole';
import { APPLICATION_ID, connect, EXTENSION, migrate } from './format';
import { listRuns } from './run-history';
import { type Connection, damaged, onDatabase, type Sqlite } from './sqlite';

const MAX_MODELS = 64;

/** Compressed bytes, under the SHA-256 of the original. */
export interface PackedFile {
  hash: string;
  data: Uint8Array;
}

/** A killed program leaves this. SQLite would play it back into whatever file next has that name, and ruin it. */
const journalOf = (path: string): string => `${path}-journal`;

export function freeProjectPath(folder: string, name: string): string {
  return freePath(join(folder, fileStem(name)), EXTENSION, (path) => existsSync(path) || existsSync(journalOf(path)));
}

export function insertFiles(db: Connection, files: readonly PackedFile[]): void {
  const insert = db.prepare('INSERT OR REPLACE INTO files (hash, data) VALUES (?, ?)');
  for (const { hash, data } of files) insert.run(hash, data);
}

export function using<T>(db: Connection, work: (db: Connection) => T): T {
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export function createProjectFile(sqlite: Sqlite, path: string, design: Design, files: PackedFile[] = []): void {
  const fill = (db: Connection): void => {
    db.pragma('auto_vacuum = FULL');
    db.transaction(() => {
      db.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(db);
      db.prepare('INSERT INTO design VALUES (1, 0, ?)').run(JSON.stringify(design));
      insertFiles(db, files);
    })();
  };
  onDatabase(path, () => writeByDraft(path, (draft) => using(new sqlite(draft), fill)));
}

export function readDesign(db: Connection): { design: Design; revision: number } {
  const row = db.prepare('SELECT revision, json FROM design').get() as { revision: number; json: string } | undefined;
  try {
    const design: Design = JSON.parse(row?.json ?? '');
    validate(designSchema, design);
    return { design, revision: row?.revision ?? 0 };
  } catch (error) {
    const detail = error instanceof InputError ? `: ${error.message.split('\n')[0]}` : '';
    throw damaged(db.name, `its design cannot be read${detail}`);
  }
}

/** For when no run is going on and nothing can be undone: drops deleted runs, and files that nothing names. */
export function tidy(db: Connection): void {
  db.transaction(() => {
    db.exec(`DELETE FROM runs WHERE deleted;
      UPDATE runs SET status = 'interrupted' WHERE status = 'running';
      DELETE FROM models WHERE rowid NOT IN (SELECT rowid FROM models ORDER BY rowid DESC LIMIT ${MAX_MODELS})`);
    const named = [
      ...readDesign(db).design.data.flatMap((set) => set.files.map((file) => file.hash)),
      ...listRuns(db).flatMap((run) => run.files.map((file) => file.sha256)),
    ];
    db.prepare('DELETE FROM files WHERE hash NOT IN (SELECT value FROM json_each(?))').run(JSON.stringify(named));
  })();
}

/** A copy without a trace of what was deleted, as it may be mailed. */
export function copyProjectFile(sqlite: Sqlite, db: Connection, path: string, design: Design): void {
  const finish = (copy: Connection): void => {
    copy.pragma('secure_delete = ON');
    migrate(copy);
    copy.prepare('UPDATE design SET json = ?').run(JSON.stringify(design));
    tidy(copy);
  };
  onDatabase(path, () =>
    writeByDraft(path, (draft) => {
      db.prepare('VACUUM INTO ?').run(draft);
      using(connect(sqlite, draft, false), finish);
      rmSync(journalOf(path), { force: true });
    }),
  );
}
