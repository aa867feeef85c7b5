import type { Frame } from './frame';
import type { Curve } from './layers';

export type Pixel = [x: number, y: number];

const round = (pixel: number): number => Math.round(pixel * 10) / 10;

/**
 * A curve's unbroken runs, in pixels. Of the consecutive points in a strip `grain` pixels wide only the highest and the
 * lowest are kept, so that a narrow resonance survives however many points there are. All that lies beyond either side
 * of the frame counts as one strip, of which the ends are kept.
 */
export function tracePixels({ x, y }: Curve, frame: Frame, grain: number): Pixel[][] {
  const runs: Pixel[][] = [];
  const right = frame.left + frame.width;
  let run: Pixel[] = [];
  let strip = NaN;
  let [lowest, highest, latest, kept] = [-1, -1, -1, -1];

  const keep = (i: number): void => {
    if (i <= kept) return;
    run.push([round(frame.x.toPixel(x[i])), round(frame.y.toPixel(y[i]))]);
    kept = i;
  };
  const closeStrip = (): void => {
    if (!Number.isFinite(strip)) keep(latest);
    keep(Math.min(lowest, highest));
    keep(Math.max(lowest, highest));
  };
  const closeRun = (): void => {
    closeStrip();
    keep(latest);
    if (run.length > 0) runs.push(run);
    run = [];
    strip = NaN;
  };

  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i]) || Number.isNaN(y[i]) || (frame.x.axis.log && x[i] <= 0)) {
      closeRun();
      continue;
    }
    const pixel = frame.x.toPixel(x[i]);
    const here = pixel < frame.left - 1 ? -Infinity : pixel > right + 1 ? Infinity : Math.floor(pixel / grain);
    if (here !== strip) {
      closeStrip();
      if (run.length === 0 || !Number.isFinite(here)) keep(i);
      strip = here;
      lowest = highest = i;
    } else if (y[i] < y[lowest]) lowest = i;
    else if (y[i] > y[highest]) highest = i;
    latest = i;
  }
  closeRun();
  return runs;
}
