import type { SectionGeometry } from '../../../field/geometry';
import { addScaled, dot } from '../../../linalg/real';
import type { FieldQuantity } from './quantities';

/** The few uncorrelated numbers, of unit spread, that tell a section's boards apart. All are 0 on the anchor board. */
export interface Coordinates {
  /** The quantities from which they are made. The others are affine in these. */
  chosen: number[];
  /** [coordinate][chosen]: from the chosen quantities' relative changes, or their logarithms'. */
  whitening: Float64Array[];
  /** Each coordinate's unit, as a relative change. */
  spreads: number[];
  /** Each is [quantity]: a sum of relative changes that is zero on every board that the fit has seen. */
  ties: Float64Array[];
}

/** A relative change that is no change. */
const NOTHING = 1e-7;

/** Gram–Schmidt over the boards: what is left of each column after those before, and how it is made of the columns. */
function orthogonalise(columns: Float64Array[], order: number[]): { weights: Float64Array; spread: number }[] {
  const done: { rest: Float64Array; weights: Float64Array; spread: number }[] = [];
  for (const index of order) {
    const [rest, weights] = [columns[index].slice(), new Float64Array(columns.length)];
    weights[index] = 1;
    for (const before of done.filter(({ spread }) => spread > NOTHING)) {
      const share = dot(rest, before.rest) / (rest.length * before.spread ** 2);
      addScaled(rest, -share, before.rest);
      addScaled(weights, -share, before.weights);
    }
    done.push({ rest, weights, spread: Math.sqrt(dot(rest, rest) / rest.length) });
  }
  return done;
}

const bent = (change: number, { logarithmic }: FieldQuantity): number => (logarithmic ? Math.log(1 + change) : change);

export function findCoordinates(
  quantities: FieldQuantity[],
  anchor: SectionGeometry,
  boards: SectionGeometry[],
): Coordinates {
  const changes = quantities.map(({ read, scale }) => {
    const origin = read(anchor);
    return new Float64Array(boards.length).map((_, b) => (read(boards[b]) - origin) / scale);
  });
  const sizes = changes.map((column) => dot(column, column));
  const order = quantities.map((_, k) => k).sort((a, b) => sizes[b] - sizes[a]);
  const rests = orthogonalise(changes, order);
  const chosen = order.filter((_, rank) => rests[rank].spread > NOTHING);
  // A board with no logarithm is left out of the fit later; here it must only do no harm.
  const logarithms = chosen.map((k) =>
    changes[k].map((change) => bent(change, quantities[k])).map((value) => (Number.isFinite(value) ? value : 0)),
  );
  const axes = orthogonalise(logarithms, [...chosen.keys()]);
  const spreads = axes.map(({ spread }) => Math.max(spread, NOTHING));
  return {
    chosen,
    whitening: axes.map(({ weights }, k) => weights.map((weight) => weight / spreads[k])),
    spreads,
    ties: rests.filter(({ spread }) => spread <= NOTHING).map(({ weights }) => weights),
  };
}

/** Gives a function that writes a board's coordinates, and is false if the board breaks a tie or has none. */
export function locator(
  { chosen, whitening, ties }: Coordinates,
  quantities: FieldQuantity[],
  anchor: SectionGeometry,
): (geometry: SectionGeometry, out: Float64Array) => boolean {
  const origins = Float64Array.from(quantities, ({ read }) => read(anchor));
  const changes = new Float64Array(quantities.length);
  const logarithms = new Float64Array(chosen.length);
  const tied = ties.map((weights) => ({ weights, used: [...weights.keys()].filter((k) => weights[k] !== 0) }));
  return (geometry, out) => {
    for (let k = 0; k < changes.length; k++) {
      changes[k] = (quantities[k].read(geometry) - origins[k]) / quantities[k].scale;
    }
    for (const { weights, used } of tied) {
      let sum = 0;
      for (const k of used) sum += weights[k] * changes[k];
      if (Math.abs(sum) > 100 * NOTHING) return false;
    }
    for (let k = 0; k < chosen.length; k++) {
      logarithms[k] = bent(changes[chosen[k]], quantities[chosen[k]]);
      if (!Number.isFinite(logarithms[k])) return false;
      out[k] = dot(whitening[k], logarithms);
    }
    return true;
  };
}
