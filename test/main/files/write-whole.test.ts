import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileStem } from '../../../src/main/files/file-names';
import { pathInside, writeWholeFiles } from '../../../src/main/files/write-whole';
import { temporaryFolder } from '../../support/temporary-folder';

test('if one file cannot be written, none is, and the old ones stay', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'old.csv'), 'old');
  mkdirSync(join(folder, 'blocked'));
  const files = ['old.csv', 'new/deep/a.csv', 'blocked'].map((name) => ({ path: join(folder, name), bytes: 'new' }));
  expect(() => writeWholeFiles(files)).toThrow(/blocked: is in the way/);
  expect(readdirSync(folder).sort()).toEqual(['blocked', 'old.csv']);
  expect(readFileSync(join(folder, 'old.csv'), 'utf8')).toBe('old');

  writeWholeFiles(files.slice(0, 2));
  expect(files.slice(0, 2).map(({ path }) => readFileSync(path, 'utf8'))).toEqual(['new', 'new']);
});

test.each(['../x', 'a/../../x', '/x', '\\x', 'a\\..\\..\\x', 'C:x', 'a/.. /x', ''])(
  '"%s" may not be written',
  (name) => {
    expect(() => pathInside('chosen', name)).toThrow('outside the chosen folder');
  },
);

test('a title becomes a plain file name', () => {
  expect(['../a/b: c*', 'NUL', '...', 'Träger µ 4.0'].map(fileStem)).toEqual([
    'a b c',
    '_NUL',
    'Untitled',
    'Träger µ 4.0',
  ]);
});
