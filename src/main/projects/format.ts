import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../engine/problems';
import { onFile } from '../files/file-errors';
import { freePath } from '../files/file-names';
import { writeByDraft } from '../files/write-whole';
import { MIGRATIONS } from './migrations';
import { type Connection, damaged, type Sqlite } from './sqlite';

export const EXTENSION = '.sigmaline';
/** "SGML", in ASCII. */
export const APPLICATION_ID = 0x53474d4c;

const HEADER = { length: 100, magic: 'SQLite format 3\0', applicationIdAt: 68 };

/** Looks at the bytes alone, because SQLite may write to a file just by opening it. */
export function checkHeader(path: string): void {
  const header = Buffer.alloc(HEADER.length);
  onFile(path, () => {
    if (!statSync(path).isFile()) return;
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, header);
    } finally {
      closeSync(descriptor);
    }
  });
  if (header.toString('latin1', 0, HEADER.magic.length) !== HEADER.magic) {
    throw new InputError({ file: path, cause: 'this is not a Sigmaline project' });
  }
  if (header.readUInt32BE(HEADER.applicationIdAt) !== APPLICATION_ID) {
    throw new InputError({ file: path, cause: "this is another program's database, not a Sigmaline project" });
  }
}

/** Nothing in the file's own schema is trusted to call a function. */
export function connect(sqlite: Sqlite, path: string, readonly: boolean): Connection {
  const db = new sqlite(path, { readonly, fileMustExist: true });
  try {
    db.pragma('trusted_schema = OFF');
    db.pragma('synchronous = FULL');
  } catch (error) {
    db.close();
    throw error;
  }
  return db;
}

export const formatOf = (db: Connection): number => db.pragma('user_version', { simple: true }) as number;

export function migrate(db: Connection, migrations: readonly string[] = MIGRATIONS): void {
  db.transaction(() => {
    for (const step of migrations.slice(formatOf(db))) db.exec(step);
    db.pragma(`user_version = ${migrations.length}`);
  })();
}

/** Keeps the file as it was beside it, then brings it up to date in one transaction. */
export function upgrade(db: Connection, migrations: readonly string[] = MIGRATIONS): void {
  const format = formatOf(db);
  if (format === migrations.length) return;
  const backup = freePath(`${db.name.replace(/\.sigmaline$/, '')} (format ${format} backup)`, EXTENSION);
  writeByDraft(backup, (draft) => db.prepare('VACUUM INTO ?').run(draft));
  migrate(db, migrations);
}

function outlineOf(db: Connection): string {
  const columns = `SELECT type, item.name, (SELECT group_concat(name) FROM pragma_table_info(item.name) WHERE item.type = 'table')
    FROM sqlite_schema AS item WHERE item.name NOT LIKE 'sqlite%' OR type = 'trigger' ORDER BY item.name`;
  return JSON.stringify(db.prepare(columns).raw().all());
}

/** Refuses a newer or damaged file, and one with any table, view or trigger that its format does not have. */
export function checkContents(sqlite: Sqlite, db: Connection): void {
  const format = formatOf(db);
  if (format > MIGRATIONS.length) {
    throw new InputError({
      file: db.name,
      cause: `a newer Sigmaline made this project (format ${format}; this version reads up to ${MIGRATIONS.length}). Update to open it`,
    });
  }
  if (db.pragma('quick_check(1)', { simple: true }) !== 'ok') throw damaged(db.name, 'its pages do not add up');
  const model = new sqlite(':memory:');
  try {
    migrate(model, MIGRATIONS.slice(0, Math.max(format, 1)));
    if (format < 1 || outlineOf(db) !== outlineOf(model)) throw damaged(db.name, 'its tables have been changed');
  } finally {
    model.close();
  }
}
