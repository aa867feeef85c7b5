import { existsSync, readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeTouchstone } from '../../../src/engine/formats/touchstone/write';
import { workspace } from '../../support/cli';
import { expectClose } from '../../support/close';
import { matrixNetwork, networkOfText, pathNetwork } from '../../support/networks';

const PAIR = writeTouchstone(pathNetwork(4, { '1-2': 0.9, '3-4': 0.9, '1-3': 0.05, '2-4': 0.05 }));

test('info gives an object for one file and a list for several, in which a bad one loses no other', () => {
  const { sigmaline } = workspace({
    'a.s4p': PAIR,
    'bad.s4p': '# dBm S DB\n1 0 0',
    'set.zip': zipSync({ 'x.s4p': Buffer.from(PAIR) }),
  });
  expect(JSON.parse(sigmaline('info', 'a.s4p', '--json').stdout)).toMatchObject({
    ports: 4,
    band: [1e8, 2e9],
    throughPaths: { near: [1, 3], far: [2, 4] },
    pairs: [{ near: [1, 3], far: [2, 4] }],
    quality: { passivity: { score: 100 } },
  });
  const { status, stdout, stderr } = sigmaline('info', 'bad.s4p', 'a.s4p', 'set.zip', '--json');
  expect(JSON.parse(stdout)).toMatchObject([{ error: expect.stringMatching(/power/) }, { ports: 4 }, { ports: 4 }]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/bad.s4p, line 1/)]);
  expect(sigmaline('info', '.').stdout).toMatch(/through paths +1→2, 3→4/);
});

test('convert renormalises unequal references, and leaves no file behind when it refuses', () => {
  const { sigmaline, path } = workspace({ 'step.s2p': '# RI R 50 200\n1 .6 0 .8 0 .8 0 -.6 0' });
  for (const name of ['out.s2p', 'out.ts']) {
    expect(sigmaline('convert', 'step.s2p', name).status).toBe(0);
    expectClose(
      networkOfText(readFileSync(path(name)), name),
      matrixNetwork([
        [0, 1],
        [1, 0],
      ]),
      1e-12,
    );
  }
  expect(readFileSync(path('out.ts'), 'utf8')).toContain('[Version] 2.0');
  expect([sigmaline('convert', 'step.s2p', 'out.s4p').status, existsSync(path('out.s4p'))]).toEqual([2, false]);
});

test('an RLGC table, by way of a W-element, gives a quarter-wave transformer', () => {
  const { sigmaline, path } = workspace({
    'line.csv': 'frequency,R1_1,L1_1,G1_1,C1_1\n0,0,5e-7,0,5e-11\n1e9,0,5e-7,0,5e-11',
  });
  expect(sigmaline('convert', 'line.csv', 'line.sp').status).toBe(0);
  expect(sigmaline('convert', 'line.sp', 'line.s2p').stderr).toMatch(/need a length/);
  expect(sigmaline('convert', 'line.sp', 'line.s2p', '--length', '50 mm').status).toBe(0);
  const expected = [0, 0, 1, 0, 1, 0, 0, 0, 0.6, 0, 0, -0.8, 0, -0.8, 0.6, 0];
  expectClose(networkOfText(readFileSync(path('line.s2p')), 'line.s2p'), expected, 1e-10);
});
