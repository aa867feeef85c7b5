import { type Point, totalLength } from './curve';
import { addTo, type KicadBoard, type Zone } from './read-board';

const STRIP = 0.5e-3;

/** A zone's edges by the horizontal strips that they cross: a poured plane has tens of thousands. */
function edgesByStrip({ rings }: Zone): Map<number, [Point, Point][]> {
  const strips = new Map<number, [Point, Point][]>();
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const last = Math.floor(Math.max(a[1], b[1]) / STRIP);
      for (let strip = Math.floor(Math.min(a[1], b[1]) / STRIP); strip <= last; strip++) addTo(strips, strip, [a, b]);
    });
  }
  return strips;
}

/** The return path on one side of a trace. */
export interface Plane {
  layer: number;
  /** `assumed` where the file shows no copper there. */
  evidence: 'fill' | 'outline' | 'assumed';
  net?: string;
}

/** A layer with this share of the board's track is for routing, so a trace may see a plane through it. */
const ROUTING_SHARE = 0.05;
const PRECEDENCE = { extent: 1, outline: 2, keepout: 3, fill: 4 };

/** Tells where a board's zones put copper. */
export class CopperMap {
  /** For each copper layer, whether it is for routing. The outer ones always are. */
  readonly routing: boolean[];
  private readonly layers: { zone: Zone; strips: Map<number, [Point, Point][]> }[][];

  constructor({ copper, zones, tracks }: KicadBoard) {
    this.layers = copper.map(() => []);
    for (const zone of zones) this.layers[zone.layer].push({ zone, strips: edgesByStrip(zone) });
    const all = [...tracks.values()].flat();
    const least = ROUTING_SHARE * totalLength(all);
    this.routing = copper.map(
      (_, i) => i === 0 || i === copper.length - 1 || totalLength(all.filter(({ layer }) => layer === i)) > least,
    );
  }

  /** The zone that decides what is at `point` on `layer`, leaving out those of the nets in `own` (teardrops). */
  zoneAt(layer: number, [x, y]: Point, own: readonly string[]): Zone | undefined {
    let found: Zone | undefined;
    for (const { zone, strips } of this.layers[layer]) {
      let inside = false;
      for (const [a, b] of strips.get(Math.floor(y / STRIP)) ?? []) {
        if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
      }
      if (inside && !own.includes(zone.net) && (!found || PRECEDENCE[zone.kind] > PRECEDENCE[found.kind])) found = zone;
    }
    return found;
  }

  /** The planes of a trace at `point` on `layer`, the upper first. There is one at least, given two layers. */
  planesAt(layer: number, point: Point, own: readonly string[]): Plane[] {
    const found = [-1, 1].flatMap((step): Plane[] => {
      let missing: Plane | undefined;
      for (let other = layer + step; this.layers[other]; other += step) {
        const zone = this.zoneAt(other, point, own);
        // Only copper as poured is evidence enough to look through a void or a keepout.
        if (zone?.kind === 'fill' || (zone?.kind === 'outline' && !missing)) {
          return [{ layer: other, evidence: zone.kind, net: zone.net }];
        }
        if (this.routing[other]) continue;
        missing ??= { layer: other, evidence: 'assumed' };
        // A layer with nothing on it is a plane yet to be drawn.
        if (!zone) break;
      }
      return missing ? [missing] : [];
    });
    if (found.length > 0) return found;
    return [layer - 1, layer + 1]
      .filter((other) => this.layers[other])
      .map((other) => ({ layer: other, evidence: 'assumed' }));
  }
}
