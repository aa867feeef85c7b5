import { expect, test } from 'vitest';
import { checkStudy } from '../../../src/engine/study/inspection/check-study';
import { refusal, resultOf, studyOf, testHost } from '../../support/study';

const trace = (x) => ({ on: 1, x, width: '100 um', thickness: '18 um' });
const pair = {
  planes: 'bottom',
  layers: [{ thickness: '100 um', dk: 4 }],
  traces: [trace('-100 um'), trace('100 um')],
};
const line = { type: 'line', section: 'pair', length: '1 in' };
const good = {
  sections: { pair },
  link: [line],
  frequencies: { start: '1 GHz', stop: '3 GHz', points: 3 },
  outputs: ['SDD21'],
};
const files = { 'thru.s2p': '# GHz S RI R 50\n1 0 0 1 0 1 0 0 0\n2 0 0 1 0 1 0 0 0\n' };
const thru = { type: 'touchstone', file: 'thru.s2p' };
const spec = (keys) => ({ specs: [{ output: 'SDD21', ...keys }] });

test.each([
  [{ link: [{ ...line, length: '1 GHz' }] }, /link\[0\]\.length: "1 GHz" is a frequency, where a length is needed/],
  [{ link: [{ ...line, length: '-1 in' }] }, /link\[0\]\.length: is -25.4 mm/],
  [{ link: [{ ...line, section: 'piar' }] }, /link\[0\]\.section: there is no section "piar". Did you mean "pair"/],
  [{ sections: { pair: { ...pair, traces: [trace(0), trace('50 um')] } } }, /sections\.pair\.traces\[1\].*overlap/],
  [{ link: [{ ...thru, file: 'gone.s2p' }] }, /link\[0\]\.file: gone\.s2p: .*no such file/],
  [{ link: [line, thru] }, /link\[1\]: has 1 conductor.*link\[0\] has 2/],
  [{ link: [thru], outputs: ['S21'] }, /frequencies\.stop: 3 GHz is outside.*1 GHz to 2 GHz/],
  [{ link: [{ type: 'series', r: [1, 2], l: [0] }] }, /link\[0\]\.l: lists 1 conductors, but "r" lists 2/],
  [{ link: [{ type: 'shunt' }] }, /link\[0\]: needs at least one of r, l, c/],
  [{ frequencies: undefined }, /frequencies: is missing/],
  [{ frequencies: { start: '2 GHz', stop: '1 GHz', points: 5 } }, /frequencies\.stop: must be above/],
  [{ frequencies: { start: 0, stop: '1 GHz', points: 5, spacing: 'log' } }, /frequencies\.start: must be above 0/],
  [{ link: undefined, outputs: ['S21'] }, /outputs\[0\]: S21 is an output of the link/],
  [{ outputs: ['S51'] }, /outputs\[0\]: there is no port 5: the link has 4 ports/],
  [{ outputs: ['S111'] }, /write them as 21, or as 10_2/],
  [{ outputs: ['Sdd21'] }, /Did you mean "SDD21"/],
  [{ outputs: ['pair.Zdiff2'] }, /there is no pair 2/],
  [{ outputs: ['phase(pair.Z1)'] }, /is real/],
  [{ outputs: ['Vfar1'] }, /near: .*one termination for each conductor/],
  [{ outputs: ['Vfar1'], near: [{ volts: 1 }, {}], far: [{}, {}] }, /near\[0\]\.volts: .*not connected/],
  [spec({}), /specs\[0\]: needs "min" or "max"/],
  [spec({ min: -10 }), /specs\[0\]\.min: .*never negative.*-10 dB/],
  [spec({ min: '3 ohm' }), /specs\[0\]\.min: .*a resistance/],
  [spec({ min: '-1 dB', max: '-2 dB' }), /"min" is above "max"/],
  [spec({ min: '-1 dB', from: '5 GHz' }), /specs\[0\]: .*would check nothing/],
  [{ specs: [{ output: 'pair.Z1', min: '3 dB' }] }, /a level in dB, where a resistance is needed/],
])('%j is refused with its place and cause', async (change, message) => {
  expect(await refusal({ ...good, ...change }, files)).toMatch(message);
});

test('a limit that checks less than it seems to gets a warning', async () => {
  const { warnings } = await resultOf({ ...good, ...spec({ max: '3 dB', to: '10 GHz' }) });
  expect(warnings).toEqual([
    expect.stringMatching(/positive dB limit/),
    expect.stringMatching(/only from 1 GHz to 3 GHz/),
  ]);
});

test('a check finds the faults of every block at once, and still describes the good ones', async () => {
  const link = [{ ...line, length: '1 Hz' }, thru, { type: 'delay', time: '1 m' }];
  const { problems, blocks } = await checkStudy(studyOf({ ...good, link }), testHost(files));
  expect(problems.map(({ path }) => path)).toEqual([
    ['link', 0, 'length'],
    ['link', 2, 'time'],
  ]);
  expect(blocks[1]).toMatchObject({ conductors: 1, band: [1e9, 2e9] });
});
