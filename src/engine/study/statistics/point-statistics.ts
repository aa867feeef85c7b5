import { QUANTILE_LEVELS } from '../result';
import { FineBins } from './fine-bins';

/** Each is [point]. */
export interface PointFigures {
  mean: Float64Array;
  std: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** In the order of `QUANTILE_LEVELS`. */
  quantiles: Float64Array[];
  /** [point][bin], in `HISTOGRAM_BINS` equal bins from `min` to `max`. */
  histograms: Float32Array;
}

export const HISTOGRAM_BINS = 48;
const LEVELS = QUANTILE_LEVELS.map(Number);

/** Bins are laid over this, as a magnitude's low quantiles are read in dB and need finer ones near zero. */
function signedRoot(value: number): number {
  return value >= 0 ? Math.sqrt(value) : -Math.sqrt(-value);
}

/**
 * Moments, extremes and the distribution at each of many points, in memory that does not grow with the count of
 * boards. Boards are summed one by one, so how they were batched does not change a digit.
 */
export class PointStatistics {
  boards = 0;
  private readonly bins: FineBins;
  private readonly centre: Float64Array;
  private readonly inverseScale: Float64Array;
  /** [point][Σd, Σd², min, max], where d is the distance from the centre. */
  private readonly sums: Float64Array;
  /** [point][bin]. */
  private readonly counts: Uint16Array | Uint32Array;

  /** `pilot` is [board][point], at least one board, and only places the bins: add those boards too. */
  constructor(
    readonly points: number,
    pilot: Float64Array,
    mostBoards: number,
  ) {
    this.bins = new FineBins(points <= 4096 ? 7 : points <= 16384 ? 6 : 5);
    this.counts = new (mostBoards < 65536 ? Uint16Array : Uint32Array)(points * this.bins.count);
    this.centre = new Float64Array(points);
    this.inverseScale = new Float64Array(points);
    this.sums = new Float64Array(4 * points);
    const column = new Float64Array(points > 0 ? pilot.length / points : 0);
    for (let point = 0; point < points; point++) {
      for (let board = 0; board < column.length; board++) column[board] = pilot[board * points + point];
      column.sort();
      const at = (share: number): number => column[Math.round(share * (column.length - 1))];
      this.centre[point] = at(0.5);
      const between = (low: number, high: number): number => signedRoot(at(high)) - signedRoot(at(low));
      this.inverseScale[point] = 1 / (between(0.05, 0.95) || between(0, 1) || Math.sqrt(Math.abs(at(0.5))) || 1);
      this.sums[4 * point + 2] = Number.POSITIVE_INFINITY;
      this.sums[4 * point + 3] = Number.NEGATIVE_INFINITY;
    }
  }

  /** `shown` is [board][point]. */
  add(shown: Float64Array): void {
    const { points, sums, counts, bins } = this;
    for (let point = 0; point < points; point++) {
      const centre = this.centre[point];
      const middle = signedRoot(centre);
      const inverseScale = this.inverseScale[point];
      const firstBin = point * bins.count;
      let sum = sums[4 * point];
      let squares = sums[4 * point + 1];
      let min = sums[4 * point + 2];
      let max = sums[4 * point + 3];
      for (let at = point; at < shown.length; at += points) {
        const value = shown[at];
        const distance = value - centre;
        sum += distance;
        squares += distance * distance;
        if (value < min) min = value;
        if (value > max) max = value;
        counts[firstBin + bins.indexOf((signedRoot(value) - middle) * inverseScale)]++;
      }
      sums[4 * point] = sum;
      sums[4 * point + 1] = squares;
      sums[4 * point + 2] = min;
      sums[4 * point + 3] = max;
    }
    if (points > 0) this.boards += shown.length / points;
  }

  figures(): PointFigures {
    const { points, sums, boards } = this;
    const each = (figure: (point: number) => number): Float64Array => new Float64Array(points).map((_, k) => figure(k));
    const squaresAboutMean = (k: number): number => Math.max(0, sums[4 * k + 1] - sums[4 * k] ** 2 / boards);
    const figures: PointFigures = {
      mean: each((k) => this.centre[k] + sums[4 * k] / boards),
      std: each((k) => Math.sqrt(squaresAboutMean(k) / Math.max(1, boards - 1))),
      min: each((k) => sums[4 * k + 2]),
      max: each((k) => sums[4 * k + 3]),
      quantiles: LEVELS.map(() => new Float64Array(points)),
      histograms: new Float32Array(points * HISTOGRAM_BINS),
    };
    for (let point = 0; point < points; point++) this.distribute(point, figures);
    return figures;
  }

  /** Takes the boards of each fine bin as spread evenly over it. */
  private distribute(point: number, { min, max, quantiles, histograms }: PointFigures): void {
    const { bins, counts, boards } = this;
    const [least, most] = [min[point], max[point]];
    const [middle, inverseScale] = [signedRoot(this.centre[point]), this.inverseScale[point]];
    const edge = (bin: number): number => {
      const root = middle + bins.edges[bin] / inverseScale;
      return Math.max(least, Math.min(most, root * Math.abs(root)));
    };
    const first = bins.indexOf((signedRoot(least) - middle) * inverseScale);
    const last = bins.indexOf((signedRoot(most) - middle) * inverseScale);
    const perCoarseBin = most > least ? HISTOGRAM_BINS / (most - least) : 0;
    let [below, level] = [0, 0];
    for (let bin = first; bin <= last; bin++) {
      const count = counts[point * bins.count + bin];
      if (count === 0) continue;
      const low = bin === first ? least : edge(bin - 1);
      const high = bin === last ? most : edge(bin);
      for (; level < LEVELS.length && LEVELS[level] * boards <= below + count; level++) {
        quantiles[level][point] = low + ((high - low) * (LEVELS[level] * boards - below)) / count;
      }
      below += count;
      spread(count, (low - least) * perCoarseBin, (high - least) * perCoarseBin, histograms, point * HISTOGRAM_BINS);
    }
  }
}

/** Shares `count` among the bins that `from` to `to`, in bin widths, overlaps. */
function spread(count: number, from: number, to: number, histograms: Float32Array, offset: number): void {
  const first = Math.min(Math.floor(from), HISTOGRAM_BINS - 1);
  const last = Math.min(Math.floor(to), HISTOGRAM_BINS - 1);
  if (last <= first) {
    histograms[offset + first] += count;
    return;
  }
  for (let bin = first; bin <= last; bin++) {
    histograms[offset + bin] += (count * (Math.min(to, bin + 1) - Math.max(from, bin))) / (to - from);
  }
}
