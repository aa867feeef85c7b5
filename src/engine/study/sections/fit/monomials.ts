/** Term 0 is 1. Term k + 1 is term `parents[k]` times the coordinate `factors[k]`. */
export interface Monomials {
  parents: Int32Array;
  factors: Int32Array;
  /** The highest degree among them. */
  order: number;
}

const HIGHEST_DEGREE = 18;

/**
 * Up to `count` monomials: the linear ones, then the largest. `reaches` are the coordinates' largest relative changes,
 * so a product of them is about the size of that term of a Taylor series.
 */
export function largestMonomials(reaches: readonly number[], count: number): Monomials {
  const sizes = reaches.map((reach) => Math.min(0.6, reach));
  const terms = sizes.map((size, factor) => ({ parent: 0, factor, degree: 1, size }));
  const candidates: typeof terms = [];
  let extended = 0;
  while (terms.length < count) {
    for (; extended < terms.length; extended++) {
      const { factor: last, degree, size } = terms[extended];
      for (let factor = last; factor < sizes.length && degree < HIGHEST_DEGREE; factor++) {
        candidates.push({ parent: extended + 1, factor, degree: degree + 1, size: size * sizes[factor] });
      }
    }
    if (candidates.length === 0) break;
    const best = candidates.reduce((at, { size }, k) => (size > candidates[at].size ? k : at), 0);
    terms.push(...candidates.splice(best, 1));
  }
  return {
    parents: Int32Array.from(terms, ({ parent }) => parent),
    factors: Int32Array.from(terms, ({ factor }) => factor),
    order: Math.max(0, ...terms.map(({ degree }) => degree)),
  };
}

export function evaluateMonomials(
  { parents, factors }: Monomials,
  point: Float64Array,
  out: Float64Array,
): Float64Array {
  out[0] = 1;
  for (let k = 0; k < parents.length; k++) out[k + 1] = out[parents[k]] * point[factors[k]];
  return out;
}
