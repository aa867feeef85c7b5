import { basisEvaluator, type Expansion } from '../../../chaos/basis';
import { multiply, rowOf } from '../../../linalg/real';
import type { Draw } from '../../draw';
import type { PreparedStudy } from '../../prepare-study';
import { BatchSolver } from '../../sampling/batch';
import { BoardSource } from '../../sampling/board-source';
import type { SamplingJob } from '../../sampling/sampling-job';
import { StudySolver } from '../../study-solver';
import { createBuildCheck } from './build-check';
import { signalsOf } from './chosen-boards';
import { Germs } from './germs';

/** An expansion of a study's signals, end to end, in its germs. Plain data. */
export interface Surrogate extends Expansion {
  /** The columns that hold a complex number's magnitude, the next holding its angle. The others are as in the signal. */
  polar: Int32Array;
}

/** Makes a function from [board][germ] to [board][number of every signal], which is valid until its next call. */
export function surrogateEvaluator({
  basis,
  columns,
  coefficients,
  polar,
}: Surrogate): (points: Float64Array) => Float64Array {
  const terms = basis.terms.length;
  const evaluateBasis = basisEvaluator(basis);
  let buffer = new Float64Array(0);
  return (points) => {
    const boards = points.length / basis.families.length;
    if (buffer.length < boards * (columns + terms)) buffer = new Float64Array(boards * (columns + terms));
    const design = evaluateBasis(points, buffer.subarray(boards * columns, boards * (columns + terms)));
    const signals = multiply(design, coefficients, boards, terms, columns, buffer.subarray(0, boards * columns));
    for (let row = 0; row < signals.length; row += columns) {
      for (let k = 0; k < polar.length; k++) {
        const at = row + polar[k];
        const magnitude = signals[at];
        signals[at] = magnitude * Math.cos(signals[at + 1]);
        signals[at + 1] = magnitude * Math.sin(signals[at + 1]);
      }
    }
    return signals;
  };
}

/** Draws the same boards as Monte Carlo would, and reads a whole batch of them off the expansion in one product. */
export const surrogateSampling: SamplingJob<{ prepared: PreparedStudy; surrogate: Surrogate }> = {
  name: 'surrogateSampling',
  start: async ({ source: { prepared, surrogate }, sampling, firstPhases }) => {
    const direct = await StudySolver.create(prepared);
    const { context, plan } = direct;
    const check = await createBuildCheck(prepared, direct);
    const boards = new BoardSource(context, sampling);
    const germsOf = new Germs(context).ofSampling(sampling);
    const signalsAt = surrogateEvaluator(surrogate);
    let batch: { first: number; signals: Float64Array };
    const evaluate = (draw: Draw): Float64Array[] => {
      check(draw);
      return signalsOf(plan, rowOf(batch.signals, draw.index - batch.first, surrogate.columns));
    };
    const solver = new BatchSolver({ evaluate }, context, plan, firstPhases);
    return (range) => {
      const { first, count } = range;
      batch = { first, signals: signalsAt(germsOf(new Float64Array(count).map((_, k) => first + k))) };
      return solver.solve(range, (index) => boards.draw(index));
    };
  },
};
