export const OCTAVES = 4;

/**
 * Bins about a centre, in units of a scale: equal out to ±1, then twice as wide in each octave, out to ±15. The
 * outermost two take all that lies beyond. They resolve a distribution's bulk and its tails without knowing its range.
 */
export class FineBins {
  readonly count: number;
  /** The inner edges, ascending: bin k lies between edges k − 1 and k. */
  readonly edges: Float64Array;
  private readonly perOctave: number;

  /** There are 2^`resolution` bins in an octave. */
  constructor(readonly resolution: number) {
    this.perOctave = 1 << resolution;
    const half = OCTAVES * this.perOctave;
    this.count = 2 * half;
    this.edges = Float64Array.from({ length: this.count - 1 }, (_, k) => {
      const steps = Math.abs(k + 1 - half);
      const distance = (1 + (steps % this.perOctave) / this.perOctave) * 2 ** (steps >> resolution) - 1;
      return k + 1 < half ? -distance : distance;
    });
  }

  indexOf(scaled: number): number {
    const { perOctave, resolution } = this;
    const distance = Math.abs(scaled) + 1;
    const steps = distance < 1 << OCTAVES ? (distance * perOctave) | 0 : (perOctave << OCTAVES) - 1;
    const octave = 31 - resolution - Math.clz32(steps);
    const outward = (octave - 1) * perOctave + (steps >> octave);
    // Without a branch, which the random sign would defeat: ~outward is −outward − 1.
    return OCTAVES * perOctave + (outward ^ -Number(scaled < 0));
  }
}
