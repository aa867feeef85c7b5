import { solveUpper } from '../linalg/cholesky';
import { Qr } from '../linalg/qr';
import { identity, multiply, multiplyAtB } from '../linalg/real';
import { InputError } from '../problems';
import { type Basis, designMatrix, type Expansion } from './basis';

/** The values of many real functions at the same points. */
export interface Samples {
  count: number;
  /** [sample][variable]. */
  points: Float64Array;
  columns: number;
  /** [sample][column]. */
  values: Float64Array;
}

export interface Fit extends Expansion {
  /** [column]: the root mean square of the error at each sample, had it been left out of the fit. */
  leaveOneOut: Float64Array;
}

const LEAST_DIAGONAL_RATIO = 1e-10;

/** Ordinary least squares on a given basis. One factorisation serves every column, and its leave-one-out error. */
export function fitLeastSquares(basis: Basis, { count, points, columns, values }: Samples): Fit {
  const terms = basis.terms.length;
  if (count <= terms) throw new InputError({ cause: `${terms} terms need more than the ${count} samples given` });
  const qr = Qr.of(designMatrix(basis, points), count, terms);
  if (!(qr.diagonalRatio > LEAST_DIAGONAL_RATIO)) {
    throw new InputError({ cause: `the ${count} samples are not spread widely enough to tell ${terms} terms apart` });
  }
  const q = qr.basis();
  const projected = multiply(q, values, terms, count, columns);
  const fitted = multiplyAtB(q, projected, count, terms, columns);
  const squares = new Float64Array(columns);
  for (let sample = 0; sample < count; sample++) {
    let leverage = 0;
    for (let term = 0; term < terms; term++) leverage += q[term * count + sample] ** 2;
    const weight = 1 / (count * Math.max(1 - leverage, 1e-8) ** 2);
    for (let column = 0, at = sample * columns; column < columns; column++, at++) {
      const residual = values[at] - fitted[at];
      squares[column] += weight * residual * residual;
    }
  }
  const coefficients = multiply(solveUpper(qr.r, terms, identity(terms)), projected, terms, terms, columns);
  return { basis, columns, coefficients, leaveOneOut: squares.map(Math.sqrt) };
}

/** Each column's mean and deviation over the samples, which may have `weights`. */
export function columnMoments(
  { count, columns, values }: Omit<Samples, 'points'>,
  weights: Float64Array = new Float64Array(count).fill(1),
): { mean: Float64Array; std: Float64Array } {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const first = new Float64Array(columns);
  const second = new Float64Array(columns);
  for (let sample = 0, at = 0; sample < count; sample++) {
    const share = weights[sample] / total;
    for (let column = 0; column < columns; column++) {
      // About the first sample, so that a small spread on a large value keeps its digits.
      const offset = values[at++] - values[column];
      first[column] += share * offset;
      second[column] += share * offset * offset;
    }
  }
  return {
    mean: first.map((offset, column) => values[column] + offset),
    std: second.map((square, column) => Math.sqrt(Math.max(0, square - first[column] ** 2))),
  };
}
