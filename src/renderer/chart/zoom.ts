import type { ChartView, Range } from '../../charts/chart-spec';
import type { Frame, Scale } from '../../charts/plot/frame';

export type Zoom = ChartView['zoom'];
export interface Point {
  x: number;
  y: number;
}

/** A drag shorter than this along an axis leaves that axis alone. */
export const LEAST_DRAG = 12;
/** Beyond this a range's ticks could no longer be told apart. */
const NARROWEST = 1e-7;

function between(scale: Scale, a: number, b: number): Range {
  const [low, high] = [scale.fromPixel(a), scale.fromPixel(b)].sort((p, q) => p - q);
  return high - low > NARROWEST * Math.abs(high) && Number.isFinite(high - low) ? [low, high] : scale.range;
}

export function zoomToBox(frame: Frame, from: Point, to: Point, now: Zoom): Zoom {
  return {
    x: Math.abs(to.x - from.x) >= LEAST_DRAG ? between(frame.x, from.x, to.x) : now?.x,
    y: Math.abs(to.y - from.y) >= LEAST_DRAG ? between(frame.y, from.y, to.y) : now?.y,
  };
}

/** Narrows the x range by `factor` about a pixel. */
export function zoomAbout(frame: Frame, pixel: number, factor: number, now: Zoom): Zoom {
  const [left, right] = [frame.left, frame.left + frame.width].map((edge) => pixel + (edge - pixel) / factor);
  return { ...now, x: between(frame.x, left, right) };
}
