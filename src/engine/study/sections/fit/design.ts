import type { SectionGeometry } from '../../../field/geometry';
import { dot } from '../../../linalg/real';
import { type Coordinates, findCoordinates, locator } from './coordinates';
import type { Region } from './fitted-piece';
import { fieldQuantities } from './quantities';
import type { TrialBoard } from './trial-boards';

export interface Site extends TrialBoard {
  point: Float64Array;
}

/**
 * The region's radius over that which 99.7 % of boards are within: for normal variables, it leaves out 1 in 10,000.
 * A line that changes along its length is solved at many places on each board, so its fit reaches further.
 */
export const BEYOND_TYPICAL = { uniform: 1.3, nonUniform: 1.6 };
const BOX_MARGIN = 1.02;

const radiusOf = ({ point }: Site): number => Math.sqrt(dot(point, point));

/** Chooses the boards to solve: two of three as far as can be from those before, which finds the tails, and one typical. */
export class Design {
  readonly coordinates: Coordinates;
  readonly region: Region;
  readonly sites: Site[];
  /** Each site's squared distance, in relative changes, to the nearest one taken; 0 once it is taken itself. */
  private readonly distances: Float64Array;
  private taken = 0;

  constructor(anchor: SectionGeometry, homogeneous: boolean, boards: TrialBoard[], beyondTypical: number) {
    const quantities = fieldQuantities(anchor, homogeneous);
    const geometries = boards.map(({ geometry }) => geometry);
    this.coordinates = findCoordinates(quantities, anchor, geometries);
    const { spreads } = this.coordinates;
    const locate = locator(this.coordinates, quantities, anchor);
    const located = boards
      .map(({ geometry, shape, typical }) => ({ geometry, shape, typical, point: new Float64Array(spreads.length) }))
      .filter(({ geometry, point }) => locate(geometry, point));
    const radii = Float64Array.from(located.filter(({ typical }) => typical).map(radiusOf)).sort();
    const radius = beyondTypical * (radii[Math.floor(0.997 * radii.length)] ?? 0);
    this.sites = located.filter((site) => radiusOf(site) <= radius);
    const extreme = (pick: (a: number, b: number) => number): number[] =>
      spreads.map((_, k) => BOX_MARGIN * this.sites.reduce((most, { point }) => pick(most, point[k]), 0));
    const [low, high] = [extreme(Math.min), extreme(Math.max)];
    this.region = { radius, low, high };
    this.distances = new Float64Array(this.sites.length).fill(Infinity);
    this.approach(new Float64Array(spreads.length));
  }

  /** Up to `count` sites that have not been taken yet. */
  take(count: number): Site[] {
    const { sites, distances } = this;
    const picks: Site[] = [];
    while (picks.length < count) {
      let best = ++this.taken % 3 === 0 ? sites.findIndex(({ typical }, k) => typical && distances[k] > 0) : -1;
      if (best < 0) {
        best = 0;
        for (let k = 1; k < sites.length; k++) if (distances[k] > distances[best]) best = k;
      }
      if (!(distances[best] > 0)) break;
      picks.push(sites[best]);
      this.approach(sites[best].point);
    }
    return picks;
  }

  private approach(to: Float64Array): void {
    const { sites, distances } = this;
    const { spreads } = this.coordinates;
    for (let s = 0; s < sites.length; s++) {
      const { point } = sites[s];
      let square = 0;
      for (let k = 0; k < to.length; k++) {
        const step = spreads[k] * (point[k] - to[k]);
        square += step * step;
      }
      if (square < distances[s]) distances[s] = square;
    }
  }
}
