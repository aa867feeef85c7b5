import { randomBytes } from 'node:crypto';
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { emptyDesign } from '../../../src/engine/board/empty-design';
import type { Run } from '../../../src/engine/study/result';
import { APPLICATION_ID, formatOf, upgrade } from '../../../src/main/projects/format';
import { MIGRATIONS } from '../../../src/main/projects/migrations';
import { Project } from '../../../src/main/projects/project';
import { createProjectFile, freeProjectPath, using } from '../../../src/main/projects/project-file';
import { canLoadSqlite } from '../../../src/main/projects/sqlite';
import { RESISTOR_FILE } from '../../support/divider-study';
import { temporaryFolder } from '../../support/temporary-folder';

const STUDY = { format: 1, name: 'Loss' } as const;
const RUN = {
  result: { files: [], yield: { value: 0.9, low: 0.8, high: 0.95 } },
  kept: { variables: Float64Array.of(1, Number.NaN) },
  seconds: 2,
} as unknown as Run;

function newFile(): string {
  const path = join(temporaryFolder(), 'board.sigmaline');
  createProjectFile(Sqlite, path, emptyDesign('Board'));
  return path;
}

function open(path: string): Project {
  const project = Project.open(Sqlite, path);
  onTestFinished(() => project.close());
  return project;
}

function reopen(project: Project): Project {
  project.close();
  return open(project.path);
}

const change = (path: string, sql: string): unknown => using(new Sqlite(path), (db) => db.exec(sql));

test('edits, files and runs are there after closing, in one file', async () => {
  const project = open(newFile());
  const bytes = new Uint8Array(1e6).fill(7);
  const [hash, again] = await project.addFiles([bytes, bytes]);
  const data = [{ id: '1', name: 'a', kind: 'table' as const, files: [{ path: 'a/a.csv', hash, bytes: 1e6 }] }];
  const design = { ...emptyDesign("Robert'); DROP TABLE runs; --"), data };
  project.saveDesign(design);
  const id = project.runs.begin('s', STUDY, 'First');
  await project.runs.finish(id, RUN);
  project.runs.annotate(id, { notes: 'Reviewed' });
  project.close();

  expect(again).toBe(hash);
  expect(readdirSync(dirname(project.path))).toEqual(['board.sigmaline']);
  expect(statSync(project.path).size).toBeLessThan(1e5);
  const settings = ['application_id', 'user_version', 'journal_mode'];
  const values = using(new Sqlite(project.path), (db) => settings.map((name) => db.pragma(name, { simple: true })));
  expect(values).toEqual([APPLICATION_ID, MIGRATIONS.length, 'delete']);
  const next = open(project.path);
  expect(next.design).toEqual(design);
  expect(Buffer.compare(next.readFile(hash), bytes)).toBe(0);
  expect(next.listRuns()).toMatchObject([{ name: 'First', notes: 'Reviewed', status: 'done', yield: { value: 0.9 } }]);
  expect(next.runs.load(id)).toEqual(RUN);
});

test('a deletion can be undone until closing, even across a rename; then it leaves the file', async () => {
  const project = open(newFile());
  const [hash] = await project.addFiles([RESISTOR_FILE]);
  const id = project.runs.begin('s', STUDY, 'First');
  await project.runs.finish(id, RUN);
  project.runs.setDeleted(id, true);
  expect(project.listRuns()).toEqual([]);
  project.moveTo(join(dirname(project.path), 'renamed.sigmaline'));
  project.runs.setDeleted(id, false);
  expect(project.runs.load(id)).toEqual(RUN);
  expect(project.readFile(hash)).toEqual(RESISTOR_FILE);

  project.runs.setDeleted(id, true);
  const next = reopen(project);
  expect(() => next.runs.load(id)).toThrow('no result');
  expect(() => next.readFile(hash)).toThrow('missing');
});

test('a copy holds no trace of a deleted run, and never replaces an open project', () => {
  const project = open(newFile());
  project.runs.setDeleted(project.runs.begin('s', STUDY, 'confidential'), true);
  const path = join(dirname(project.path), 'copy.sigmaline');
  project.copyTo(path);
  expect(readFileSync(path).includes('confidential')).toBe(false);
  expect(open(path).design.name).toBe('Board');
  expect(() => project.copyTo(path)).toThrow('open in another window');
  expect(() => project.copyTo(project.path)).toThrow('the open project itself');
});

test('the journal of a killed project is never played into another', () => {
  const project = open(newFile());
  const path = join(dirname(project.path), 'old.sigmaline');
  using(new Sqlite(newFile()), (db) => {
    db.exec(`PRAGMA cache_size = 1; BEGIN; UPDATE design SET json = ''; INSERT INTO files VALUES ('', zeroblob(1e6))`);
    copyFileSync(`${db.name}-journal`, `${path}-journal`);
  });
  expect(freeProjectPath(dirname(path), 'old')).toMatch(/old 2\.sigmaline$/);
  project.copyTo(path, emptyDesign('Copy'));
  expect(open(path).design.name).toBe('Copy');
});

test('a run that never ended is marked as interrupted', () => {
  const project = open(newFile());
  project.runs.begin('s', STUDY, 'Long');
  expect(reopen(project).listRuns()).toMatchObject([{ status: 'interrupted' }]);
});

test('a second opening can read but not write, and leaves the first one’s run alone', () => {
  const first = open(newFile());
  first.runs.begin('s', STUDY, 'Long');
  const second = open(first.path);
  expect(() => second.saveDesign(emptyDesign('Other'))).toThrow('open in another window');
  expect(reopen(second).readOnly).not.toBeNull();
  expect(first.listRuns()).toMatchObject([{ status: 'running' }]);
  first.close();
  expect(open(first.path).readOnly).toBeNull();
});

test('an edit that got past the lock is not written over', () => {
  const project = open(newFile());
  change(project.path, 'UPDATE design SET revision = revision + 1');
  expect(() => project.saveDesign(emptyDesign('Mine'))).toThrow('Another program has changed');
});

test('a read-only file opens, stays as it is, and gives a copy that can be edited', () => {
  const path = newFile();
  chmodSync(path, 0o444);
  const before = readFileSync(path);
  const project = open(path);
  expect(() => project.saveDesign(emptyDesign('Other'))).toThrow('read-only');
  const copy = join(temporaryFolder(), 'copy.sigmaline');
  project.copyTo(copy);
  project.close();
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(open(copy).readOnly).toBeNull();
});

test('a changed bit in an imported file is found when it is read', async () => {
  const project = open(newFile());
  const [hash] = await project.addFiles([RESISTOR_FILE]);
  using(new Sqlite(project.path), (db) => {
    const data = db.prepare('SELECT data FROM files').pluck().get() as Buffer;
    data[20] ^= 1;
    db.prepare('UPDATE files SET data = ?').run(data);
  });
  expect(() => project.readFile(hash)).toThrow('damaged');
});

describe('a file is refused with the cause, and left untouched', () => {
  const cases: [string, (path: string) => unknown, RegExp][] = [
    ['empty', (path) => writeFileSync(path, ''), /not a Sigmaline project/],
    ['random', (path) => writeFileSync(path, randomBytes(5000)), /not a Sigmaline project/],
    ['foreign', (path) => change(path, 'PRAGMA application_id = 7'), /another program/],
    ['newer', (path) => change(path, 'PRAGMA user_version = 99'), /newer Sigmaline.*format 99/],
    ['cut short', (path) => writeFileSync(path, readFileSync(path).subarray(0, 9000)), /damaged/],
    ['overwritten', (path) => writeFileSync(path, readFileSync(path).fill(0xff, 8192, 20_000)), /damaged/],
    ['with a bad design', (path) => change(path, `UPDATE design SET json = '{"name": 1}'`), /design cannot be read/],
    [
      'with a trigger',
      (path) => change(path, 'CREATE TRIGGER t AFTER UPDATE ON design BEGIN DELETE FROM runs; END'),
      /tables have been changed/,
    ],
  ];
  test.each(cases)('%s', (_name, spoil, cause) => {
    const path = newFile();
    spoil(path);
    const before = readFileSync(path);
    expect(() => open(path)).toThrow(cause);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['board.sigmaline']);
  });
});

describe('the committed project of format 1', () => {
  function committed(): string {
    const path = join(temporaryFolder(), 'old.sigmaline');
    copyFileSync(join(import.meta.dirname, 'format-1.sigmaline'), path);
    return path;
  }

  test('opens with its study, its data and its run', () => {
    const project = open(committed());
    expect(project.design.studies).toMatchObject([{ name: 'Divider' }]);
    expect(project.readFile(project.design.data[0].files[0].hash)).toEqual(RESISTOR_FILE);
    expect(project.runs.load(project.listRuns()[0].id).result.yield?.value).toBeCloseTo(0.5, 2);
  });

  test('is backed up before a migration', () => {
    const path = committed();
    using(new Sqlite(path), (db) => {
      upgrade(db, [...MIGRATIONS, 'ALTER TABLE runs ADD COLUMN reviewer TEXT']);
      expect(formatOf(db)).toBe(MIGRATIONS.length + 1);
      expect(db.prepare('SELECT reviewer FROM runs').all()).toEqual([{ reviewer: null }]);
    });
    expect(open(join(dirname(path), 'old (format 1 backup).sigmaline')).listRuns()).toHaveLength(1);
  });

  test('stays as it was if a migration fails halfway', () => {
    const path = committed();
    const steps = [...MIGRATIONS, 'DROP TABLE results', 'DROP TABLE no_such_table'];
    expect(() => using(new Sqlite(path), (db) => upgrade(db, steps))).toThrow('no_such_table');
    expect(readFileSync(path).equals(readFileSync(committed()))).toBe(true);
  });
});

test('SQLite is not loaded by a Node that it would crash', () => {
  const runtimes = [{ node: '20.20.2' }, { node: '22.0.0' }, { node: '18.15.0', electron: '25.1.1' }];
  expect(runtimes.map((versions) => canLoadSqlite(versions))).toEqual([false, true, true]);
});
