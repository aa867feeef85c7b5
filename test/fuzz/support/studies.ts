import { rlgcRows } from '../../../src/engine/formats/rlgc/rlgc-table';
import { writeCsv } from '../../../src/engine/formats/tables/write-csv';
import { writeTouchstone } from '../../../src/engine/formats/touchstone/write';
import { evenGrid, pathNetwork } from '../../support/networks';
import { LINES, LOT } from './lines';

// Small studies that between them use every key.

const GRID = evenGrid(0, 2e10, 41);
const coupled = (through: number) =>
  writeTouchstone(pathNetwork(4, { '1-2': through, '3-4': 0.9, '1-3': 0.02, '1-1': 0.03 }, GRID));
const RUNS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];

export const FILES = {
  'pair.s4p': coupled(0.8),
  'next.s4p': writeTouchstone(pathNetwork(4, { '1-2': 0.01, '3-4': 0.01 }, GRID)),
  'line.csv': writeCsv(rlgcRows(LINES[1])),
  'coupons.csv': 'r [ohm]\n4\n5\n5.5\n7\n',
  'runs.csv': writeCsv([['file', 'k'], ...RUNS.map((run) => [`lot/${run}.s4p`, run])]),
  ...Object.fromEntries(RUNS.map((run) => [`lot/${run}.s4p`, coupled(0.8 + run / 100)])),
  ...Object.fromEntries(LOT.map((line, k) => [`lines/${k}.csv`, writeCsv(rlgcRows(line))])),
};

const frequencies = { start: '1 GHz', stop: '10 GHz', points: 4 };
const drawing = { samples: 32, seed: 1, rareFailures: false };
const method = { type: 'monte-carlo', ...drawing };
const loads = {
  near: [{ volts: '1 V', r: '50 ohm', l: '1 nH' }, { r: '40 ohm' }],
  far: [{ c: '1 pF' }, { r: '60 ohm' }],
};
const trace = (x: string) => ({ on: 1, x, width: 'w', thickness: '18 um' });
const pair = {
  planes: 'bottom',
  layers: [{ thickness: '100 um', dk: 4, df: 0.02, at: '1 GHz' }],
  traces: [trace('-150 um'), trace('150 um')],
};

const LUMPED = {
  variables: {
    a: { nominal: '10 ohm', tolerance: '10 %' },
    b: { distribution: 'normal', mean: '1 nH', sigma: '0.1 nH', min: '0.5 nH', max: '2 nH' },
    c: { distribution: 'lognormal', mean: '0.2 pF', sigma: '0.02 pF' },
    d: { distribution: 'triangular', min: '1 ps', mode: '2 ps', max: '4 ps' },
    e: { distribution: 'beta', alpha: 2, beta: 3, min: '1 mm', max: '2 mm' },
    g: { distribution: 'measured', values: [3.9, 4, 4.2] },
  },
  correlations: [['a', 'b', 0.5]],
  define: { twice: '2 * a' },
  link: [
    { type: 'series', r: ['a', 'twice'], l: 'b', c: '100 nF' },
    { type: 'shunt', r: '1 ohm', c: 'c' },
    { type: 'delay', time: ['d', '0 ps'] },
    { type: 'stub', impedance: '45 ohm', length: 'e', dk: 'g', df: 0.02 },
  ],
  ...loads,
  frequencies: { ...frequencies, spacing: 'log' },
  reference: '50 ohm',
  outputs: ['S31', 'phase(SDD21)', 'real(SCD21)', 'VfarD1', 'Inear1'],
  specs: [{ output: 'SDD21', min: '-(1 + sqrt(f / (1 GHz))) * 1 dB', max: '0 dB', from: '1 GHz', to: '5 GHz' }],
  method,
};

const expanded = (type: string) => ({
  variables: { r: { distribution: 'uniform', min: '1 ohm', max: '9 ohm' }, x: { nominal: '50 mm', tolerance: '1 mm' } },
  link: [
    { type: 'series', r: 'r' },
    { type: 'line', name: 'bus', table: 'line.csv', length: 'x' },
  ],
  ...loads,
  frequencies,
  outputs: ['SDD21', 'Vfar2'],
  specs: [{ output: 'SDD11', max: '-12 dB' }],
  method: { type, ...(type !== 'auto' && { order: 2 }), ...drawing, sampler: 'latin-hypercube' },
});

export const CHANNEL = {
  variables: { r: { distribution: 'measured', file: 'coupons.csv', column: 'r' } },
  link: [
    { type: 'touchstone', name: 'via', file: 'pair.s4p', near: [1, 3], far: [2, 4], flip: true },
    { type: 'series', r: 'r' },
  ],
  aggressors: [{ type: 'next', file: 'next.s4p', input: [1, 3], output: [2, 4], victim: 1 }],
  tdr: { riseTime: '80 ps', stop: '0.5 ns' },
  eye: {
    symbolRate: '10 GHz',
    swing: '0.8 V',
    riseTime: '30 ps',
    errorRate: 1e-12,
    noise: '1 mV',
    ffe: [-0.1, 0.9],
    ctle: { dcGain: '-3 dB', zero: '2 GHz', poles: ['5 GHz', '10 GHz'] },
    dfe: { taps: 2, limit: 0.5 },
  },
  outputs: ['TDRD1', 'PulseD1', 'EyeWidthD1', 'NyquistD1', 'Skew1', 'PSXT1', 'ICR1', 'ILD1', 'IL1(4 GHz)'],
  specs: [{ output: 'EyeHeightD1', min: '100 mV' }],
  method: { ...method, samples: 4 },
};

export const FIXED_LINE = {
  define: { w: '150 um' },
  sections: {
    pair: {
      ...pair,
      conductivity: 5e7,
      mask: { thickness: '15 um', dk: 3.5 },
      roughness: { model: 'huray', radius: '0.5 um', surfaceRatio: 2 },
    },
  },
  link: [{ type: 'line', name: 'run', section: 'pair', length: '50 mm' }],
  frequencies,
  outputs: ['SDD21', 'pair.Zdiff1', 'pair.delay1', 'pair.R1_2'],
  method,
};

/** These take a few milliseconds each. */
export const QUICK = [
  LUMPED,
  ...['galerkin', 'regression', 'auto'].map(expanded),
  CHANNEL,
  { link: [{ type: 'samples', files: 'lines/*.csv', length: '10 mm' }], frequencies, outputs: ['SDD21'], method },
];

/** These solve fields or fit models. */
export const SLOW = [
  FIXED_LINE,
  {
    variables: { w: { distribution: 'normal', mean: '150 um', sigma: '2 um', correlationLength: '10 mm' } },
    sections: { pair: { ...pair, conductivity: 'ideal' } },
    link: [{ type: 'line', section: 'pair', length: '10 mm', solver: 'cascade', segments: 8 }],
    frequencies,
    outputs: ['SCD21'],
    method,
  },
  {
    define: { w: '150 um + along * 5 um' },
    sections: { pair: { ...pair, conductivity: 'ideal' } },
    link: [{ type: 'line', section: 'pair', length: '10 mm' }],
    frequencies,
    outputs: ['SDD11'],
    method,
  },
  { link: [{ type: 'samples', files: 'lot/*.s4p', poles: 6 }], frequencies, outputs: ['SDD21'], method },
  {
    variables: { k: { distribution: 'uniform', min: 1, max: 10 } },
    link: [{ type: 'macromodel', table: 'runs.csv', order: 2 }],
    frequencies,
    outputs: ['SDD21'],
    method,
  },
];
