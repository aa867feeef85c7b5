import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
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
  expect(readdirSync(folder).sort()).toEqual(['blocked', 'new', 'old.csv']);
  expect(files.slice(0, 2).map(({ path }) => readFileSync(path, 'utf8'))).toEqual(['new', 'new']);
});

test('if the last file cannot take its name, those before it are put back', () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'old.csv'), 'old');
  function* files() {
    yield* ['old.csv', 'new.csv', 'taken'].map((name) => ({ path: join(folder, name), bytes: 'new' }));
    mkdirSync(join(folder, 'taken'));
  }
  expect(() => writeWholeFiles(files())).toThrow(/taken: /);
  expect(readdirSync(folder).sort()).toEqual(['old.csv', 'taken']);
  expect(readFileSync(join(folder, 'old.csv'), 'utf8')).toBe('old');
});

test('a read-only file is not replaced, and neither is one of the same export', () => {
  const folder = temporaryFolder();
  const [kept, twice] = [join(folder, 'kept.csv'), join(folder, 'twice.csv')];
  writeFileSync(kept, 'old');
  chmodSync(kept, 0o444);
  expect(() => writeWholeFiles([{ path: kept, bytes: 'new' }])).toThrow('read-only');
  expect(() => writeWholeFiles(['a', 'b'].map((bytes) => ({ path: twice, bytes })))).toThrow('two files');
  expect(readdirSync(folder)).toEqual(['kept.csv']);
});

test.each([
  ['.profile', 'hidden'],
  ['lot/.git/config', 'hidden'],
  ['lot/NUL.s2p', 'device'],
  ['com1', 'device'],
  ['lot/run.s2p.LNK', 'shortcut'],
  ['run.bat. ', 'program'],
  ['a\nb.s2p', 'control character'],
  ['run\u202ep2s.bat', 'control character'],
])('%j is no name for an export', (name, cause) => {
  expect(() => pathInside('chosen', name)).toThrow(cause);
});

test.skipIf(process.platform === 'win32')('no link in the chosen folder is followed', () => {
  const [folder, elsewhere] = [temporaryFolder(), temporaryFolder()];
  writeFileSync(join(elsewhere, 'mine.csv'), 'old');
  symlinkSync(elsewhere, join(folder, 'lot'));
  symlinkSync(join(elsewhere, 'mine.csv'), join(folder, 'a.csv'));
  expect(() => pathInside(folder, 'lot/deep/a.csv')).toThrow('through a link');
  writeWholeFiles([{ path: pathInside(folder, 'a.csv'), bytes: 'new' }]);
  expect(readFileSync(join(elsewhere, 'mine.csv'), 'utf8')).toBe('old');
  // The user's own choice may be a link.
  expect(pathInside(join(folder, 'lot'), 'a.csv')).toBe(join(folder, 'lot', 'a.csv'));
});

test('ordinary names are written as they are', () => {
  for (const name of ['./a.s2p', 'lot 1/Träger 4.0 (b).s4p', 'console.csv', 'a..b.csv']) {
    expect(pathInside(temporaryFolder(), name).endsWith(join(name))).toBe(true);
  }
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
