import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { rlgcRows } from '../../src/engine/formats/rlgc/rlgc-table';
import { writeCsv } from '../../src/engine/formats/tables/write-csv';
import { writeTouchstone } from '../../src/engine/formats/touchstone/write';
import { nominalSection } from '../../src/engine/study/inspection/nominal-section';
import { abs, entry, noise, sub } from '../support/complex';
import { resultOf, studyOf, testHost } from '../support/study';
import { between, holds, linkOf, linkStudy, section, solverOf } from './arbitraries';

/** The singular values at every frequency, by a library and not by our kernels: of [Re −Im; Im Re], each twice. */
function gainsOf(network): number[] {
  const n = network.ports;
  return [...network.frequencies].flatMap((_, f) => {
    const real = Matrix.zeros(2 * n, 2 * n);
    for (let k = 0; k < n * n; k++) {
      const [i, j] = [Math.floor(k / n), k % n];
      const [re, im] = entry(network, f, i, j);
      real
        .set(i, j, re)
        .set(i + n, j + n, re)
        .set(i, j + n, -im)
        .set(i + n, j, im);
    }
    return new SingularValueDecomposition(real).diagonal;
  });
}

function expectPassiveAndReciprocal(network, tolerance = 1e-9): void {
  expect(Math.max(...gainsOf(network))).toBeLessThanOrEqual(1 + tolerance);
  const n = network.ports;
  const differences = [...network.frequencies].flatMap((_, f) =>
    Array.from({ length: n * n }, (_, k) =>
      abs(sub(entry(network, f, Math.floor(k / n), k % n), entry(network, f, k % n, Math.floor(k / n)))),
    ),
  );
  expect(Math.max(...differences)).toBeLessThanOrEqual(tolerance);
}

test("a section's matrices are symmetric, store energy and make none", () =>
  holds(10, fc.tuple(fc.integer({ min: 2, max: 3 }).chain(section), between(3, 10.7)), async ([a, decade]) => {
    const solved = await nominalSection(studyOf({ sections: { a } }), 'a', 10 ** decade, testHost());
    for (const name of ['R', 'L', 'G', 'C']) {
      const matrix = new Matrix(solved[name]);
      const size = matrix.norm();
      expect(matrix.clone().sub(matrix.transpose()).norm(), name).toBeLessThanOrEqual(1e-12 * size);
      const least = Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
      expect(least, name).toBeGreaterThanOrEqual('LC'.includes(name) ? 1e-3 * size : 0);
    }
    expect(solved.C[0][1]).toBeLessThan(0);
  }));

test('a link is passive and reciprocal, also as a file at another reference, joined to its own mirror image', () =>
  holds(12, fc.tuple(linkStudy(), between(25, 100)), async ([study, reference]) => {
    const link = await linkOf(study);
    expectPassiveAndReciprocal(link);
    const n = link.ports / 2;
    const [near, far] = [1, n + 1].map((first) => Array.from({ length: n }, (_, k) => first + k));
    const block = { type: 'touchstone', file: 'a.ts', near, far };
    const files = { 'a.ts': writeTouchstone(link, { version: '2.0' }) };
    const joined = await linkOf({ link: [block, { ...block, flip: true }], reference }, files);
    expectPassiveAndReciprocal(joined, 1e-8);
    for (let f = 0; f < joined.frequencies.length; f++)
      expect(abs(sub(entry(joined, f, 0, 0), entry(joined, f, n, n)))).toBeLessThan(1e-8);
  }));

test('a link with no loss keeps all power', () =>
  holds(8, linkStudy(), async ({ sections: { a }, link, ...study }) => {
    const ideal = {
      ...a,
      conductivity: 'ideal',
      roughness: undefined,
      mask: a.mask && { ...a.mask, df: 0 },
      layers: a.layers.map((layer) => ({ ...layer, df: 0 })),
    };
    const lossless = link.map(({ r: _r, df: _df, ...block }) => block);
    const gains = gainsOf(await linkOf({ ...study, sections: { a: ideal }, link: lossless }));
    expect(Math.max(...gains.map((gain) => Math.abs(gain - 1)))).toBeLessThan(1e-9);
  }));

test('a line of any passive RLGC table is passive and reciprocal, between its rows too', () =>
  holds(40, fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(1e5), between(0.001, 2)), async ([n, seed, length]) => {
    const frequencies = Float64Array.of(1e6, 1e9, 2e10);
    // Diagonally dominant, and so positive definite.
    const matrices = (size: number, sign: number, own: number) => {
      const shares = noise(3 * n * n, seed + own).map(Math.abs);
      return shares.map((_, k) => {
        const [f, i, j] = [Math.floor(k / n / n), Math.floor(k / n) % n, k % n];
        const share = shares[(f * n + Math.min(i, j)) * n + Math.max(i, j)];
        return size * (i === j ? 1 + share : (sign * share) / n);
      });
    };
    const line = {
      conductors: n,
      frequencies,
      R: matrices(20, 1, 0),
      L: matrices(3e-7, 1, 1),
      G: matrices(0.01, -1, 2),
      C: matrices(1e-10, -1, 3),
    };
    const study = {
      link: [{ type: 'line', table: 'a.csv', length }],
      frequencies: { start: 1e6, stop: 2e10, points: 7, spacing: 'log' },
    };
    expectPassiveAndReciprocal(await linkOf(study, { 'a.csv': writeCsv(rlgcRows(line)) }));
  }));

const withVariable = (study, width: (nominal: number) => string) => {
  const { a } = study.sections;
  const traces = a.traces.map((trace, k) =>
    k > 0 ? trace : { ...trace, width: width(trace.width), topWidth: width(trace.topWidth) },
  );
  return {
    ...study,
    variables: { u: { distribution: 'uniform', min: -0.1, max: 0.1 } },
    sections: { a: { ...a, traces } },
  };
};

test('boards from the fit of a tapered line are passive and reciprocal', () =>
  holds(3, fc.tuple(linkStudy([1, 2]), between(-0.1, 0.1)), async ([study, u]) => {
    const link = study.link.map((block) =>
      block.type === 'line' ? { ...block, solver: 'cascade', segments: 16 } : block,
    );
    const board = await solverOf(withVariable({ ...study, link }, (width) => `${width} m * (1 + u * along)`));
    expectPassiveAndReciprocal(board(u));
  }));

test('no board of a run has gain, and its statistics are the same both ways', () =>
  holds(3, linkStudy([2]), async (study) => {
    const keys = { outputs: ['SDD21', 'SDD12', 'SCD21', 'SDC12', 'S11'], method: { type: 'monte-carlo', samples: 64 } };
    const { outputs } = await resultOf({ ...withVariable(study, (width) => `${width} m * (1 + u)`), ...keys });
    for (const { max } of Object.values(outputs)) expect(Math.max(...max)).toBeLessThanOrEqual(1 + 1e-9);
    for (const [there, back] of [
      ['SDD21', 'SDD12'],
      ['SCD21', 'SDC12'],
    ]) {
      for (const figure of ['mean', 'std', 'min', 'max']) {
        expect(outputs[there][figure]).toEqual(outputs[back][figure].map((value) => expect.closeTo(value, 9)));
      }
    }
  }));
