import { dot, multiplyABt, rowOf } from '../linalg/real';
import { GrowingFit } from './growing-fit';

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

/**
 * The t at which |c + t·d| reaches `level`, for |c| ≤ level. On the way from the path's fit to the least-squares one,
 * a share t / (1 + t) along, a candidate is then as correlated with the residual as the terms in the fit.
 */
function catchUp(c: Float64Array, d: Float64Array, at: number, width: number, level: number): number {
  let cc = 0;
  let cd = 0;
  let dd = 0;
  for (let i = at; i < at + width; i++) {
    cc += c[i] * c[i];
    cd += c[i] * d[i];
    dd += d[i] * d[i];
  }
  return (Math.sqrt(cd * cd + dd * Math.max(0, level * level - cc)) - cd) / dd;
}

/**
 * Least-angle regression (Efron et al. 2004), for several responses at once as Similä and Tikka (2006) extend it. The
 * path only ranks the candidates: each set on it is refitted by least squares, and judged by its leave-one-out error.
 * `candidates` is [candidate][sample], the constant first; `responses` is [response][sample], and of about unit size.
 * A candidate's correlation counts times its `promise`, as in the adaptive lasso (Zou 2006).
 */
export function leastAngle(
  candidates: Float64Array,
  responses: Float64Array,
  count: number,
  limits: { terms: number; error: number },
  promise: readonly number[],
): Selection {
  const rows = Array.from({ length: candidates.length / count }, (_, j) => rowOf(candidates, j, count));
  const width = responses.length / count;
  const fit = new GrowingFit(responses, count);
  fit.add(rows[0]);
  const sizes = rows.map((row, j) => Math.sqrt(dot(row, row) - dot(row, rows[0]) ** 2 / count) / promise[j]);
  const waiting = rows.map((_, j) => j).filter((j) => j > 0 && sizes[j] > 0);

  // [candidate][response]: correlations with the least-squares residual, and with the path's own.
  const settled = multiplyABt(candidates, fit.residuals, rows.length, count, width).map(
    (product, at) => product / sizes[Math.floor(at / width)],
  );
  const onPath = settled.slice();
  let level = waiting.reduce((most, j) => Math.max(most, Math.hypot(...rowOf(onPath, j, width))), 0);

  const chosen = [0];
  let best = { terms: 1, error: fit.error() };
  while (waiting.length > 0 && chosen.length < Math.min(limits.terms, 1.25 * best.terms + PATIENCE)) {
    if (best.error <= Math.max(limits.error, EXACT)) break;
    let next = 0;
    let soonest = Number.POSITIVE_INFINITY;
    for (let w = 0; w < waiting.length; w++) {
      const t = catchUp(onPath, settled, waiting[w] * width, width, level);
      if (t < soonest) [next, soonest] = [w, t];
    }
    if (!Number.isFinite(soonest)) break;
    level /= 1 + soonest;
    for (let at = 0; at < onPath.length; at++) onPath[at] = (onPath[at] + soonest * settled[at]) / (1 + soonest);

    const [entering] = waiting.splice(next, 1);
    const added = fit.add(rows[entering]);
    if (!added) continue;
    chosen.push(entering);
    for (const j of waiting) {
      const overlap = dot(rows[j], added.direction) / sizes[j];
      for (let response = 0; response < width; response++)
        settled[j * width + response] -= overlap * added.parts[response];
    }
    const error = fit.error();
    if (error < best.error) best = { terms: chosen.length, error };
  }
  return { chosen: chosen.slice(0, best.terms), error: best.error };
}
