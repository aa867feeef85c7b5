import { addScaled, dot, rowOf } from '../linalg/real';

const DEPENDENT = 1e-7;

/** A least-squares fit of a few responses that takes one term at a time, by Gram and Schmidt. */
export class GrowingFit {
  /** [response][sample]. */
  readonly residuals: Float64Array;
  /** The orthonormal directions so far, each [sample]. */
  private readonly directions: Float64Array[] = [];
  /** The columns of R⁻¹, for the design matrix QR. */
  private readonly inverse: Float64Array[] = [];
  private readonly leverages: Float64Array;
  private inverseTrace = 0;

  constructor(
    responses: Float64Array,
    private readonly count: number,
  ) {
    this.residuals = responses.slice();
    this.leverages = new Float64Array(count);
  }

  /** Returns the new direction and each response's part along it; nothing, if the term depends on those in the fit. */
  add(term: Float64Array): { direction: Float64Array; parts: Float64Array } | undefined {
    const { count, directions, residuals } = this;
    const direction = term.slice();
    const inverse = new Float64Array(directions.length + 1);
    inverse[directions.length] = 1;
    directions.forEach((earlier, k) => {
      const overlap = dot(earlier, direction);
      addScaled(direction, -overlap, earlier);
      addScaled(inverse, -overlap, this.inverse[k]);
    });
    const norm = Math.sqrt(dot(direction, direction));
    if (!(norm > DEPENDENT * Math.sqrt(dot(term, term)))) return undefined;
    for (let i = 0; i < count; i++) {
      direction[i] /= norm;
      this.leverages[i] += direction[i] * direction[i];
    }
    for (let k = 0; k < inverse.length; k++) inverse[k] /= norm;
    this.inverseTrace += dot(inverse, inverse);
    this.inverse.push(inverse);
    directions.push(direction);
    const parts = new Float64Array(residuals.length / count);
    for (let response = 0; response < parts.length; response++) {
      const residual = rowOf(residuals, response, count);
      parts[response] = dot(direction, residual);
      addScaled(residual, -parts[response], direction);
    }
    return { direction, parts };
  }

  /**
   * The mean square leave-one-out error, summed over the responses. Chapelle's factor, as Blatman and Sudret use it,
   * counts against terms that the samples hardly pin down.
   */
  error(): number {
    const { count, residuals, leverages } = this;
    let sum = 0;
    for (let at = 0; at < residuals.length; ) {
      for (let i = 0; i < count; i++) {
        const leftOut = residuals[at++] / (1 - leverages[i]);
        sum += leftOut * leftOut;
      }
    }
    return (sum / (count - this.directions.length)) * (1 + this.inverseTrace);
  }
}
