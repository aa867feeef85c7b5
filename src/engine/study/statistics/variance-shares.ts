/** Equal bins of a variable, over its mean ± 3σ. */
const BINS = 24;

export function binOfVariable(value: number, mean: number, std: number): number {
  return std > 0 ? Math.max(0, Math.min(BINS - 1, Math.floor(((value - mean) / (6 * std) + 0.5) * BINS))) : 0;
}

/** Moments of one quantity, and the share of its variance that each variable explains alone (the correlation ratio). */
export class VarianceShares {
  count = 0;
  least: number = Number.POSITIVE_INFINITY;
  /** Sums are of distances from the first value, which keeps a small spread about a large mean. */
  private origin = 0;
  private sum = 0;
  private squares = 0;
  /** [variable][bin][count, sum]. */
  private readonly binned: Float64Array;

  constructor(private readonly variables: number) {
    this.binned = new Float64Array(2 * BINS * variables);
  }

  /** `bins` holds each variable's `binOfVariable`. */
  add(value: number, bins: Uint8Array): void {
    if (this.count++ === 0) this.origin = value;
    if (value < this.least) this.least = value;
    const distance = value - this.origin;
    this.sum += distance;
    this.squares += distance * distance;
    for (let variable = 0; variable < this.variables; variable++) {
      const at = 2 * (variable * BINS + bins[variable]);
      this.binned[at]++;
      this.binned[at + 1] += distance;
    }
  }

  get mean(): number {
    return this.origin + this.sum / this.count;
  }

  get std(): number {
    return Math.sqrt(Math.max(0, this.squares - this.sum ** 2 / this.count) / Math.max(1, this.count - 1));
  }

  /** The sum of these independent variables' shares. It is clamped last, so that the noise of many cancels. */
  share(variables: readonly number[]): number {
    const sum = variables.reduce((sum, variable) => sum + this.unbiasedShare(variable), 0);
    return Math.max(0, Math.min(1, sum));
  }

  /** Less what chance alone would explain, so it can be negative. */
  private unbiasedShare(variable: number): number {
    const total = this.squares - this.sum ** 2 / this.count;
    let between = -(this.sum ** 2) / this.count;
    let filled = 0;
    for (let at = 2 * variable * BINS; at < 2 * (variable + 1) * BINS; at += 2) {
      if (this.binned[at] === 0) continue;
      between += this.binned[at + 1] ** 2 / this.binned[at];
      filled++;
    }
    if (!(this.std > 1e-12 * Math.abs(this.mean)) || this.count <= filled) return 0;
    return 1 - ((total - between) / total) * ((this.count - 1) / (this.count - filled));
  }
}
