import { multiplyAtB, rowOf, transpose } from '../linalg/real';
import { reusedRowKernels, weightedRowsOf } from '../linalg/weighted-rows';
import { GrowingFit } from './growing-fit';
import { columnMoments } from './least-squares';

export interface Selection {
  /** Places among the candidates, in the order of entry. The constant, 0, is first. */
  chosen: number[];
  /** Their mean square leave-one-out error, summed over the responses. */
  error: number;
}

/** The path goes on this far past its best fit: on a small sample, the error can rise before it falls. */
const PATIENCE = 25;
/** A mean square error that is only rounding, for responses of unit size. */
const EXACT = 1e-24;

/** The correlations of the candidates that have not entered the fit, along the path of least-angle regression. */
class Correlations {
  /** [candidate][response]: with the path's own residual. */
  private readonly onPath: Float64Array;
  /** The size of the correlation that all terms in the fit share. */
  private level = 0;

  /** `settled` is [candidate][response], with the least-squares residual. A candidate of weight 0 never enters. */
  constructor(
    private readonly settled: Float64Array,
    private readonly weights: Float64Array,
    private readonly width: number,
  ) {
    for (let at = 0; at < settled.length; at++) settled[at] *= weights[Math.floor(at / width)];
    this.onPath = settled.slice();
    for (let j = 0; j < weights.length; j++) this.level = Math.max(this.level, Math.hypot(...rowOf(settled, j, width)));
  }

  /**
   * Moves from the path's fit toward the least-squares one, a share t / (1 + t) of the way, until a candidate is as
   * correlated as the terms in the fit: |onPath + t·settled| = level. Returns that candidate, or −1.
   */
  advance(): number {
    const { onPath, settled, weights, width, level } = this;
    let next = -1;
    let soonest = Number.POSITIVE_INFINITY;
    for (let j = 0; j < weights.length; j++) {
      if (weights[j] === 0) continue;
      let cc = 0;
      let cd = 0;
      let dd = 0;
      for (let at = j * width; at < (j + 1) * width; at++) {
        cc += onPath[at] * onPath[at];
        cd += onPath[at] * settled[at];
        dd += settled[at] * settled[at];
      }
      const t = (Math.sqrt(cd * cd + dd * Math.max(0, level * level - cc)) - cd) / dd;
      if (t < soonest) {
        next = j;
        soonest = t;
      }
    }
    if (next < 0) return next;
    const kept = 1 / (1 + soonest);
    this.level *= kept;
    for (let at = 0; at < onPath.length; at++) onPath[at] = kept * (onPath[at] + soonest * settled[at]);
    weights[next] = 0;
    return next;
  }

  /** The fit has taken `parts` of the responses along a direction, with which the candidates have `overlaps`. */
  remove(overlaps: Float64Array, parts: Float64Array): void {
    const { settled, weights, width } = this;
    for (let j = 0, at = 0; j < weights.length; j++) {
      const overlap = weights[j] * overlaps[j];
      for (let response = 0; response < width; response++) settled[at++] -= overlap * parts[response];
    }
  }
}

/**
 * Least-angle regression (Efron et al. 2004), for several responses at once as Similä and Tikka (2006) extend it. The
 * path only ranks the candidates: each set on it is refitted by least squares, and judged by its leave-one-out error.
 * `design` is [sample][candidate], the constant first; `responses` is [response][sample], and of about unit size.
 * A candidate's correlation counts times its `promise`, as in the adaptive lasso (Zou 2006).
 */
export function leastAngle(
  design: Float64Array,
  responses: Float64Array,
  promise: readonly number[],
  limits: { terms: number; error: number },
): Selection {
  const candidates = promise.length;
  const count = design.length / candidates;
  const width = responses.length / count;
  const column = (j: number): Float64Array => new Float64Array(count).map((_, i) => design[i * candidates + j]);
  const fit = new GrowingFit(responses, count);
  fit.add(column(0));
  const path = new Correlations(
    multiplyAtB(design, transpose(fit.residuals, width, count), candidates, count, width),
    columnMoments({ count, columns: candidates, values: design }).std.map((std, j) => (std > 0 ? promise[j] / std : 0)),
    width,
  );
  const overlapsWith = weightedRowsOf(design, count, candidates, reusedRowKernels());

  const chosen = [0];
  let best = { terms: 1, error: fit.error() };
  while (
    best.error > Math.max(limits.error, EXACT) &&
    chosen.length < Math.min(limits.terms, 1.25 * best.terms + PATIENCE)
  ) {
    const entering = path.advance();
    if (entering < 0) break;
    const added = fit.add(column(entering));
    if (!added) continue;
    chosen.push(entering);
    path.remove(overlapsWith(added.direction), added.parts);
    const error = fit.error();
    if (error < best.error) best = { terms: chosen.length, error };
  }
  return { chosen: chosen.slice(0, best.terms), error: best.error };
}
