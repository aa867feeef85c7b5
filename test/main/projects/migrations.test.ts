import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { formatOf, upgrade } from '../../../src/main/projects/format';
import { MIGRATIONS } from '../../../src/main/projects/migrations';
import { using } from '../../../src/main/projects/sqlite';
import { RESISTOR_FILE } from '../../support/divider-study';
import { change, committed, open } from './project-files';

test('a project of format 1 is backed up, and opens with its study, its data and its run', () => {
  const path = committed(1);
  const project = open(path);
  expect(project.design.studies).toMatchObject([{ name: 'Divider' }]);
  expect(project.readFile(project.design.data[0].files[0].hash)).toEqual(RESISTOR_FILE);
  expect(project.runs.load(project.runs.list()[0].id).result.yield?.value).toBeCloseTo(0.5, 2);

  const backup = join(dirname(path), 'old (format 1 backup).sigmaline');
  expect([backup, path].map((file) => using(new Sqlite(file), formatOf))).toEqual([1, MIGRATIONS.length]);
  expect(open(backup).runs.list()).toEqual(project.runs.list());
});

function expectUntouched(path: string, attempt: () => unknown, cause: string): void {
  const before = readFileSync(path);
  expect(attempt).toThrow(cause);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['old.sigmaline']);
}

test('a project stays as it was if a migration fails halfway', () => {
  const path = committed(1);
  const steps = [...MIGRATIONS, 'DROP TABLE results', 'DROP TABLE no_such_table'];
  expectUntouched(path, () => using(new Sqlite(path), (db) => upgrade(db, () => {}, steps)), 'no_such_table');
});

test('an older project that is damaged is refused, not migrated', () => {
  const path = committed(1);
  change(path, `UPDATE design SET json = '{}'`);
  expectUntouched(path, () => open(path), 'design cannot be read');
});
