import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRlgc } from '../../src/engine/formats/rlgc/read';
import { rlgcRows } from '../../src/engine/formats/rlgc/rlgc-table';
import { writeCsv } from '../../src/engine/formats/tables/write-csv';
import { writeXlsx } from '../../src/engine/formats/tables/write-xlsx';
import { writeTouchstone } from '../../src/engine/formats/touchstone/write';
import { nominalSection } from '../../src/engine/study/inspection/nominal-section';
import { LINES } from '../fuzz/support/lines';
import { expectClose, expectRelative } from '../support/close';
import { noise } from '../support/complex';
import { networkOfText } from '../support/networks';
import { resultOf, studyOf, testHost } from '../support/study';
import { between, holds, linkOf, linkStudy, section } from './arbitraries';

// The sizes of the units are written out here, so that the test does not lean on the program's own table.
const LENGTHS = Object.entries({
  nm: 1e-9,
  um: 1e-6,
  µm: 1e-6,
  mm: 1e-3,
  cm: 0.01,
  m: 1,
  mil: 2.54e-5,
  in: 0.0254,
  oz: 35e-6,
});
const HERTZ = Object.entries({ Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 });
const OHMS = Object.entries({ mohm: 1e-3, ohm: 1, Ω: 1, kohm: 1e3 });
const HENRIES = Object.entries({ pH: 1e-12, nH: 1e-9, uH: 1e-6, H: 1 });
const FARADS = Object.entries({ fF: 1e-15, pF: 1e-12, nF: 1e-9, F: 1 });
const UNITS_OF_KEYS = {
  ...Object.fromEntries(
    ['thickness', 'x', 'width', 'topWidth', 'length', 'rms', 'nominal', 'tolerance'].map((key) => [key, LENGTHS]),
  ),
  ...{ start: HERTZ, stop: HERTZ, r: OHMS, impedance: OHMS, reference: OHMS, l: HENRIES, c: FARADS },
  time: Object.entries({ fs: 1e-15, ps: 1e-12, ns: 1e-9, s: 1 }),
  df: Object.entries({ '%': 0.01, ppm: 1e-6 }),
};

/** Each number of a study in a unit of its own. */
function inUnits(study: object, picks: Iterator<number>) {
  const rewritten = (value: unknown, key: string) => {
    if (Array.isArray(value)) return value.map((item) => rewritten(item, key));
    if (typeof value === 'object')
      return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, rewritten(part, name)]));
    const units = UNITS_OF_KEYS[key];
    if (typeof value !== 'number' || !units) return value;
    const [symbol, size] = units[picks.next().value % units.length];
    return `${value / size} ${symbol}`;
  };
  return rewritten(study, '');
}

const picks = fc.nat(1e5).map((seed) => noise(500, seed).map((value) => Math.floor(1000 * Math.abs(value))));

test('a run gives the same figures and yield in any units', () =>
  holds(10, fc.tuple(linkStudy(), picks), async ([fixed, choices]) => {
    const study = {
      ...fixed,
      variables: { more: { nominal: 0.02, tolerance: 0.003 } },
      link: [...fixed.link, { type: 'line', section: 'a', length: 'more' }],
      outputs: ['real(S11)', 'imag(S21)', 'a.Z1'],
      method: { type: 'monte-carlo', samples: 64, rareFailures: false },
    };
    const { outputs } = await resultOf(study);
    const specs = [{ output: 'real(S11)', max: outputs['real(S11)'].mean[5], from: fixed.frequencies.stop }];
    const [plain, other] = [
      await resultOf({ ...study, specs }),
      await resultOf({ ...inUnits(study, choices.values()), specs }),
    ];
    for (const name of study.outputs) {
      for (const figure of ['nominal', 'mean', 'std'])
        expectClose([other.outputs[name][figure]].flat(), [plain.outputs[name][figure]].flat(), 1e-8);
    }
    expect(other.yield).toEqual(plain.yield);
  }));

// Powers of two round nothing, so a mesh that depends on no absolute size is the same mesh.
test('a lossless line that is k times as large in every way is the same at frequencies k times as low', () =>
  holds(6, fc.tuple(linkStudy(), fc.constantFrom(1 / 8, 1 / 2, 2, 16)), async ([{ sections, frequencies }, k]) => {
    const scaled = (factor: number) => {
      const grown = (part: object) =>
        Object.fromEntries(
          Object.entries(part).map(([key, value]) => [
            key,
            UNITS_OF_KEYS[key] === LENGTHS ? value * factor : key === 'df' ? 0 : value,
          ]),
        );
      const { planes, layers, traces } = sections.a;
      return linkOf({
        sections: { a: { planes, layers: layers.map(grown), traces: traces.map(grown), conductivity: 'ideal' } },
        link: [{ type: 'line', section: 'a', length: 0.02 * factor }],
        frequencies: { ...frequencies, start: frequencies.start / factor, stop: frequencies.stop / factor },
      });
    };
    expectClose(await scaled(k), await scaled(1), 1e-9);
  }));

test('a network is the same in any unit, format, parameters and references of a file', () => {
  const form = fc.record({
    version: fc.constantFrom('1', '2.0'),
    format: fc.constantFrom('RI', 'MA', 'DB'),
    kind: fc.constantFrom('S', 'Y', 'Z'),
    unit: fc.constantFrom(...HERTZ),
    ohms: fc.array(between(10, 200), { minLength: 5, maxLength: 5 }),
  });
  return holds(
    100,
    fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(1e5), form),
    async ([ports, seed, { unit, ohms, ...options }]) => {
      const frequencies = Float64Array.of(1e6, 7e7, 1.289e10);
      const network = {
        ports,
        frequencies,
        reference: 50,
        s: noise(6 * ports * ports, seed).map((value) => value / (2 * ports)),
      };
      const references = ohms.slice(0, ports).map((own) => (options.version === '1' ? ohms[0] : own));
      const text = writeTouchstone(network, { ...options, references })
        .replace('# Hz', `# ${unit[0]}`)
        .replace(/^\d+/gm, (hertz) => String(Number(hertz) / unit[1]));
      const read = networkOfText(text, `a.s${ports}p`);
      expect(read.frequencies).toEqual(frequencies);
      expectClose(read, network, 1e-9);
    },
  );
});

test('an RLGC table is the same in any units of its headings, as CSV or as a workbook', () =>
  holds(30, fc.tuple(fc.constantFrom(...LINES), picks, fc.boolean()), async ([line, choices, isWorkbook]) => {
    const [header, ...rows] = rlgcRows(line);
    const units = header.map((name: string, k) => {
      const family = { f: HERTZ, R: OHMS, L: HENRIES, G: Object.entries({ S: 1, mS: 1e-3 }), C: FARADS }[name[0]];
      const [[symbol, size], [per, metres]] = [
        family[choices[2 * k] % family.length],
        LENGTHS[choices[2 * k + 1] % LENGTHS.length],
      ];
      return k === 0 ? { symbol, size } : { symbol: `${symbol}/${per}`, size: size / metres };
    });
    const table = [
      header.map((name, k) => `${name} [${units[k].symbol}]`),
      ...rows.map((row) => row.map((value: number, k) => value / units[k].size)),
    ];
    const read = await readRlgc(
      isWorkbook ? writeXlsx([{ name: 'a', rows: table }]) : Buffer.from(writeCsv(table)),
      'a.csv',
    );
    for (const key of ['frequencies', 'R', 'L', 'G', 'C'])
      expectClose(read.line[key], line[key], 1e-14 * Math.max(...line[key]));
  }));

test("a section's impedance does not hang on the last digit of its sizes", () =>
  holds(40, fc.tuple(section(2), picks), async ([lossy, choices]) => {
    const a = { planes: lossy.planes, layers: lossy.layers, traces: lossy.traces, conductivity: 'ideal' };
    const impedanceOf = async (given: object) =>
      (await nominalSection(studyOf({ sections: { a: given } }), 'a', 1e9, testHost())).figures.Z1;
    expectRelative(await impedanceOf(inUnits(a, choices.values())), await impedanceOf(a), 1e-10);
  }));
