import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { projectAmong } from '../../../src/main/desktop/project-argument';

const board = resolve('/work/Träger #2.SIGMALINE');

test.each([
  [['sigmaline', board], board],
  [['sigmaline', 'Träger #2.SIGMALINE'], board],
  [['sigmaline', pathToFileURL(board).href], board],
  [['electron', '.', '--log-file=a.sigmaline', board, '--no-sandbox'], board],
  [['my.sigmaline', '--no-sandbox'], undefined],
])('%j opens %s', (commandLine, path) => {
  expect(projectAmong(commandLine, resolve('/work'))).toBe(path);
});
