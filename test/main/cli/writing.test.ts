import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { normalOhms, resistorWithin } from '../../support/sum-study';

const study = resistorWithin('a', 18, 22, { variables: { a: normalOhms(20, 1) } });
const everything = (folder: string) => readdirSync(folder, { recursive: true }).sort();

test.each(['../x.s2p', 'sub/../../x.s2p', '..\\x.s2p', 'ABSOLUTE', 'C:x.s2p', '.profile', 'study.json'])(
  'a table that names its board %s makes sample write nothing',
  (name) => {
    const { sigmaline, path } = workspace({ 'study.json': study });
    writeFileSync(path('rows.csv'), `file,a [ohm]\ngood.s2p,20\n${name.replace('ABSOLUTE', path('x.s2p'))},21\n`);
    expect(sigmaline('sample', 'study.json', '--at', 'rows.csv', '--out', 'out').status).toBe(2);
    expect(everything(path())).toEqual(['rows.csv', 'study.json']);
  },
);

test('no name in a study has a say in where files go', () => {
  const name = '../escaped';
  const { sigmaline, path } = workspace({
    'study.json': { ...study, name, link: [{ ...study.link[0], name }], specs: [{ ...study.specs[0], name }] },
  });
  for (const line of [
    'sample study.json --count 1 --out in/drawn',
    'worst study.json --count 1 --out in/worst',
    'plan study.json --order 1 --out in/plan.csv',
    'run study.json --report in/report.xlsx',
  ]) {
    expect(sigmaline(...line.split(' ')).status, line).toBe(0);
  }
  expect(everything(path()).join(' ').replace(/\d+\./g, '.').replaceAll('\\', '/')).toBe(
    'in in/drawn in/drawn/board.s2p in/plan.csv in/report.xlsx in/worst in/worst/board.s2p in/worst/nominal.s2p study.json',
  );
  expect(readFileSync(path('in/plan.csv'), 'utf8')).not.toContain('..');
});

test.each([
  ['centre study.json --move a=19ohm:21ohm --out old.json --report taken.html', 'old.json', 'taken.html'],
  ['fit pad.s1p --poles 1 --out old.s1p --spice taken.sp', 'old.s1p', 'taken.sp'],
  ['sample study.json --count 2 --out .', 'board001.s2p', 'board002.s2p'],
])('where one file of "%s" cannot be written, the other stays as it was', (line, old, blocked) => {
  const pad = '# GHz S RI R 50\n1 .5 -.5\n2 .2 -.4\n3 .1 -.3';
  const { sigmaline, path } = workspace({ 'study.json': study, 'pad.s1p': pad, [old]: 'before' });
  mkdirSync(path(blocked));
  const before = everything(path());
  expect(sigmaline(...line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining('in the way') });
  expect([everything(path()), readFileSync(path(old), 'utf8')]).toEqual([before, 'before']);
});

test.each([
  'centre study.json --move a=19ohm:21ohm --out',
  'plan study.json --out',
  'fit pad.s1p --spice',
  'import board.kicad_pcb --pair D --out',
  'run study.json --report',
])('"%s" never writes over a project', (line) => {
  const { sigmaline, path } = workspace({ 'study.json': study, 'card.sigmaline': 'before' });
  expect(sigmaline(...line.split(' '), 'card.sigmaline')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('card.sigmaline'),
  });
  expect(readFileSync(path('card.sigmaline'), 'utf8')).toBe('before');
});

test('a changed study is written only where it still finds its files', () => {
  const link = [{ type: 'touchstone', file: 'thru.s2p' }, ...study.link];
  const { sigmaline } = workspace({ 'study.json': { ...study, link }, 'thru.s2p': '# GHz S RI\n1 0 0 1 0 1 0 0 0' });
  expect(sigmaline('budget', 'study.json', '--out', 'elsewhere/new.json').stderr).toContain('in the same folder');
  expect(sigmaline('budget', 'study.json', '--out', 'new.json').status).toBe(0);
  expect(sigmaline('run', 'new.json').status).toBe(0);
});
