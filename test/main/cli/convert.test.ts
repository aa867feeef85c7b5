import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../support/cli';
import { expectClose } from '../../support/close';

const FILES = {
  // 50 Ω in series, and 50 Ω to ground.
  'series.s2p': `# GHz S RI R 50\n1 ${1 / 3} 0 ${2 / 3} 0 ${2 / 3} 0 ${1 / 3} 0`,
  'shunt.s2p': `# GHz S RI R 50\n1 ${-1 / 3} 0 ${2 / 3} 0 ${2 / 3} 0 ${-1 / 3} 0`,
  // Matched legs: 0.9 from port 1 to 2, and 0.7 from 3 to 4.
  'legs.s4p': '# GHz S RI R 50\n1 0 0 .9 0 0 0 0 0\n.9 0 0 0 0 0 0 0\n0 0 0 0 0 0 .7 0\n0 0 0 0 .7 0 0 0',
  'load.s1p': '# GHz S RI R 75\n1 0 0.1',
  'open.s1p': '# GHz S RI R 50\n1 1 0',
};

/** The written file as its text says, with no help from our reader. */
function converted(line: string) {
  const { sigmaline, path } = workspace(FILES);
  const args = line.split(' ');
  expect(sigmaline('convert', ...args)).toMatchObject({ status: 0 });
  const text = readFileSync(path(args[1]), 'utf8');
  const records = text.replace(/^[!#[].*/gm, '').trim();
  const [, ...numbers] = records.split(/\s+/).map(Number);
  return { text, numbers, real: numbers.filter((_, k) => k % 2 === 0) };
}

test.each([
  ['series.s2p a.s2p --reference 75ohm', '# Hz S RI R 75', [0.25, 0.75, 0.75, 0.25]],
  // Port 1 sees 50 + 200 Ω, and port 2 sees 100 Ω.
  ['series.s2p a.ts --reference 50,200', '[Reference] 50 200', [2 / 3, 2 / 3, 2 / 3, -1 / 3]],
  ['series.s2p a.ts --parameters y', '# Hz Y RI', [0.02, -0.02, -0.02, 0.02]],
  ['series.s2p a.y2p --parameters y', '# Hz Y RI R 50', [1, -1, -1, 1]],
  ['shunt.s2p a.s2p --parameters z --touchstone 2.1', '[Version] 2.1', [50, 50, 50, 50]],
  ['series.s2p a.ts --parameters h', '# Hz H RI', [50, -1, 1, 0]],
  ['shunt.s2p a.ts --parameters g', '# Hz G RI', [0.02, 1, -1, 0]],
  ['legs.s4p a.s2p --ports 3,4', '# Hz S RI R 50', [0, 0.7, 0.7, 0]],
  [
    'legs.s4p a.ts --ports 1,3,2,4 --mixed-mode',
    '[Mixed-Mode Order] D1,2 D3,4 C1,2 C3,4',
    [0, 0.8, 0, 0.1, 0.8, 0, 0.1, 0, 0, 0.1, 0, 0.8, 0.1, 0, 0.8, 0],
  ],
])('convert %s', (line, header, expected) => {
  const { text, real } = converted(line);
  expect(text).toContain(header);
  expectClose(real, expected, 1e-9);
});

test.each([
  ['ma', [0.1, 90]],
  ['db', [-20, 90]],
])('convert --format %s, at the file’s own reference', (format, expected) => {
  const { text, numbers } = converted(`load.s1p a.s1p --reference own --format ${format}`);
  expect(text).toContain(`# Hz S ${format.toUpperCase()} R 75`);
  expectClose(numbers, expected, 1e-9);
});

test.each([
  ['open.s1p a.ts --parameters z', /no Z-parameters/],
  ['series.s2p a.s2p --reference 50,200', /need Touchstone 2/],
  ['series.s2p a.ts --reference 50,50,50', /3 references are given for 2 ports/],
  ['series.s2p a.s2p --reference 0', /--reference: must be above 0/],
  ['series.s2p a.s2p --reference 5mm', /--reference: .*length/],
  ['series.s2p a.s2p --length 5mm', /only for .* RLGC/],
  ['series.s2p a.s2p --format xy', /choices are ri, ma, db/],
  ['series.s2p ./series.s2p', /would be overwritten/],
  ['legs.s4p a.s4p --mixed-mode', /needs Touchstone 2/],
  ['legs.s4p a.s2p --ports 1,1', /port 1 is listed twice/],
  ['legs.s4p a.s2p --ports 1,2 --reference own', /keeps/],
])('convert %s is refused, and writes nothing', (line, cause) => {
  const { sigmaline, path } = workspace(FILES);
  expect(sigmaline('convert', ...line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  expect(readdirSync(path()).sort()).toEqual(Object.keys(FILES).sort());
});
