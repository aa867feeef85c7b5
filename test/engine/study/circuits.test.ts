import { expect, test } from 'vitest';
import { expectClose, expectRelative } from '../../support/close';
import { abs, add, div, mul, sub } from '../../support/complex';
import { at, resultOf } from '../../support/study';

const OMEGA = 2 * Math.PI * 1e9;
const LIGHT = 299792458;
const parts = (names) => names.flatMap((name) => [`real(${name})`, `imag(${name})`]);

/** The complex value of each named output at one frequency. */
async function solve(keys, names, frequency = 1e9) {
  const { outputs } = await resultOf({ frequencies: at(frequency), outputs: parts(names), ...keys });
  return names.map((name) => parts([name]).map((part) => outputs[part].nominal[0]));
}

const branch = { r: '7 ohm', l: '3 nH', c: '2 pF' };
const impedance = [7, OMEGA * 3e-9 - 1 / (OMEGA * 2e-12)];

test('a series branch and a shunt branch follow circuit theory, at any reference', async () => {
  const [s11, s21] = await solve({ reference: 75, link: [{ type: 'series', ...branch }] }, ['S11', 'S21']);
  expectClose(s11, div(impedance, add(impedance, [150, 0])), 1e-14);
  expectClose(s21, div([150, 0], add(impedance, [150, 0])), 1e-14);
  const [shunted] = await solve({ link: [{ type: 'shunt', ...branch }] }, ['S22']);
  expectClose(shunted, div([-25, 0], add(impedance, [25, 0])), 1e-14);
});

test('at DC a capacitor blocks, and an inductor to ground shorts', async () => {
  expectClose((await solve({ link: [{ type: 'series', c: '1 nF' }] }, ['S11', 'S21'], 0)).flat(), [1, 0, 0, 0], 0);
  expectClose((await solve({ link: [{ type: 'shunt', l: '1 nH' }] }, ['S11', 'S21'], 0)).flat(), [-1, 0, 0, 0], 0);
});

test('two blocking capacitors at DC leave a floating node, which does not matter outside', async () => {
  const blocking = { type: 'series', c: '1 nF' };
  expectClose((await solve({ link: [blocking, blocking] }, ['S11', 'S21'], 0)).flat(), [1, 0, 0, 0], 0);
});

test('skew turns a share sin(πfτ) of the differential mode into common mode', async () => {
  const [through, converted] = await solve({ link: [{ type: 'delay', time: [0, '100 ps'] }] }, ['SDD21', 'SCD21']);
  expectClose([abs(through), abs(converted)], [Math.cos(0.1 * Math.PI), Math.sin(0.1 * Math.PI)], 1e-14);
});

test('an open stub is a short at a quarter wave, and j·tan(βl)/Z elsewhere', async () => {
  const stub = (length) => ({ link: [{ type: 'stub', impedance: '40 ohm', length, dk: 4 }] });
  expect(abs((await solve(stub(LIGHT / 8e9), ['S21']))[0])).toBeLessThan(1e-14);
  const admittance = [0, (50 * Math.tan((OMEGA * 2 * 0.005) / LIGHT)) / 40];
  expectClose((await solve(stub('5 mm'), ['S21']))[0], div([2, 0], add([2, 0], admittance)), 1e-14);
});

test('a lossy stub lets tanh(αl)·2Z/R through at its notch', async () => {
  const link = [{ type: 'stub', impedance: '50 ohm', length: LIGHT / 8e9, dk: 4, df: 0.002 }];
  const resistance = 50 * Math.tanh((Math.PI / 2) * 0.001);
  expectRelative(abs((await solve({ link }, ['S21']))[0]), resistance / (resistance + 25), 1e-3);
});

test('terminations make the divider that circuit theory gives', async () => {
  const keys = {
    link: [{ type: 'series', r: '10 ohm' }],
    near: [{ volts: '2 V', r: '20 ohm', l: '1 nH', c: '1 pF' }],
    far: [{ r: '100 ohm', c: '3 pF' }],
  };
  const parallel = (a, b) => div(mul(a, b), add(a, b));
  const load = parallel([100, 0], [0, -1 / (OMEGA * 3e-12)]);
  const line = add(load, [10, 0]);
  const pin = parallel(line, [0, -1 / (OMEGA * 1e-12)]);
  const near = div(mul([2, 0], pin), add(pin, [20, OMEGA * 1e-9]));
  const current = div(near, line);
  const found = await solve(keys, ['Vnear1', 'Vfar1', 'Inear1', 'Ifar1']);
  expectClose(found.flat(), [near, mul(current, load), current, current].flat(), 1e-14);
});

test('an ideal source drives an open end, and modal outputs combine the legs', async () => {
  const keys = {
    link: [{ type: 'series', r: [10, 30] }],
    near: [
      { volts: 1, r: 0 },
      { volts: -2, r: 0 },
    ],
    far: [{}, { r: 70 }],
  };
  const [v1, v2, vd, vc, id, ic] = await solve(keys, ['Vfar1', 'Vfar2', 'VfarD1', 'VfarC1', 'InearD1', 'InearC1']);
  expectClose([v1, v2, sub(vd, [2.4, 0]), vc, id, ic].flat(), [1, 0, -1.4, 0, 0, 0, -0.2, 0, 0.01, 0, -0.02, 0], 1e-14);
});

test('phase is unwrapped, in degrees', async () => {
  const frequencies = { start: '100 MHz', stop: '5 GHz', points: 50 };
  const result = await resultOf({ link: [{ type: 'delay', time: '1 ns' }], frequencies, outputs: ['phase(S21)'] });
  expectClose(
    result.outputs['phase(S21)'].nominal,
    result.frequencies.map((frequency) => -360e-9 * frequency),
    1e-9,
  );
});

test('a field-solved stripline between its own impedance only delays, by √dk / c', async () => {
  const layer = { thickness: '200 um', dk: 4 };
  const traces = [{ on: 1, x: 0, width: '150 um', thickness: 0 }];
  const sections = { strip: { planes: 'both', conductivity: 'ideal', layers: [layer, layer], traces } };
  const { outputs } = await resultOf({ sections, outputs: ['strip.Z1', 'strip.delay1'] });
  expectRelative(outputs['strip.delay1'].nominal, 2 / LIGHT, 1e-6);
  const keys = {
    sections,
    reference: outputs['strip.Z1'].nominal,
    link: [{ type: 'line', section: 'strip', length: 0.1 }],
  };
  const angle = (OMEGA * 0.2) / LIGHT;
  expectClose((await solve(keys, ['S11', 'S21'])).flat(), [0, 0, Math.cos(angle), -Math.sin(angle)], 1e-5);
});

test('a file is put in conductor order and joined to its neighbours', async () => {
  const rows = ['0 0 .9 0 0 0 0 0', '.9 0 0 0 0 0 0 0', '0 0 0 0 0 0 .7 0', '0 0 0 0 .7 0 0 0'].join('\n');
  const files = { 'pair.s4p': `# GHz S RI R 50\n1 ${rows}\n2 ${rows}\n` };
  const link = [
    { type: 'touchstone', file: 'pair.s4p' },
    { type: 'series', r: 100 },
  ];
  const result = await resultOf({ link, outputs: ['SDD21', 'SCD21'] }, files);
  expect(result.link[0]).toMatchObject({ near: [1, 3], far: [2, 4] });
  expect(result.frequencies).toEqual([1e9, 2e9]);
  expectClose([...result.outputs.SDD21.mean, ...result.outputs.SCD21.mean], [0.4, 0.4, 0.05, 0.05], 1e-14);
  expect(result.files).toEqual([{ path: 'pair.s4p', sha256: expect.stringMatching(/^[0-9a-f]{64}$/) }]);
});
