import { addFreeSpace, type Influences, isFar, OVER_TWO_PI } from './free-space';
import { gaussLegendre, legendre } from './gauss-legendre';
import type { Mesh, Panel } from './mesh';
import { HIGHEST_ORDER } from './mesh-plan';

/** Adds every node's influence at a point, with the Green's function that vanishes on the planes. */
export interface PlaneKernel {
  add(atX: number, atY: number, out: Influences): void;
}

/** One plane: each source has an image. */
class HalfSpace implements PlaneKernel {
  constructor(private readonly mesh: Mesh) {}

  add(atX: number, atY: number, out: Influences): void {
    const { panels, x, y } = this.mesh;
    for (const panel of panels) {
      if (!isFar(panel, atX, atY)) {
        addFreeSpace(panel, atX, atY, 1, out);
        addFreeSpace(panel, atX, -atY, -1, out);
        continue;
      }
      const { dx, dy, first, rule } = panel;
      const charged = panel.boundary.trace >= 0;
      const offset = (atY - panel.y) * dx - (atX - panel.x) * dy;
      const imageOffset = offset - 2 * atY * dx;
      for (let j = first; j < first + rule.order; j++) {
        const square = (atX - x[j]) * (atX - x[j]) + (atY - y[j]) * (atY - y[j]);
        const imageSquare = square + 4 * atY * y[j];
        if (charged) out.single[j] += 0.5 * OVER_TWO_PI * Math.log(imageSquare / square);
        out.double[j] += OVER_TWO_PI * rule.weights[j - first] * (offset / square - imageOffset / imageSquare);
      }
    }
  }
}

/** In plane spacings: farther sources add under 1e-16. */
const REACH = 12;
const basis = new Float64Array(HIGHEST_ORDER);

/**
 * Two planes, b apart: G = ln[(sinh²X + sin²Y₊)/(sinh²X + sin²Y₋)]/4π, with X = π(x − x′)/2b and Y± = π(y ± y′)/2b.
 * Near a panel, the source and its two nearest images are integrated exactly, and the smooth rest by Gauss rules.
 */
class ParallelPlates implements PlaneKernel {
  private readonly wavenumber: number;
  private readonly sines: Float64Array;
  private readonly cosines: Float64Array;
  private atX = 0;
  private atY = 0;
  private atSine = 0;
  private atCosine = 0;
  /** 2π·G and its gradient in the source's place, left by `evaluate`. */
  private value = 0;
  private slopeX = 0;
  private slopeY = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly spacing: number,
  ) {
    this.wavenumber = Math.PI / (2 * spacing);
    this.sines = mesh.y.map((y) => Math.sin(this.wavenumber * y));
    this.cosines = mesh.y.map((y) => Math.cos(this.wavenumber * y));
  }

  add(atX: number, atY: number, out: Influences): void {
    const { spacing, sines, cosines, mesh } = this;
    this.atX = atX;
    this.atY = atY;
    this.atSine = Math.sin(this.wavenumber * atY);
    this.atCosine = Math.cos(this.wavenumber * atY);
    for (const panel of mesh.panels) {
      const { dx, dy, first, rule } = panel;
      if (Math.abs(atX - panel.x) - Math.abs(dx) > REACH * spacing) continue;
      if (isFar(panel, atX, atY)) {
        for (let j = first; j < first + rule.order; j++) {
          this.evaluate(mesh.x[j], sines[j], cosines[j]);
          out.single[j] += OVER_TWO_PI * this.value;
          out.double[j] += OVER_TWO_PI * rule.weights[j - first] * (this.slopeY * dx - this.slopeX * dy);
        }
      } else {
        addFreeSpace(panel, atX, atY, 1, out);
        addFreeSpace(panel, atX, -atY, -1, out);
        addFreeSpace(panel, atX, 2 * spacing - atY, -1, out);
        this.addRest(panel, -1, 1, out);
      }
    }
  }

  private evaluate(x: number, sine: number, cosine: number): void {
    const { wavenumber, atSine, atCosine } = this;
    const growth = Math.exp(Math.min(100, Math.max(-100, wavenumber * (this.atX - x))));
    const sinh = (growth - 1 / growth) / 2;
    const sinSum = atSine * cosine + atCosine * sine;
    const sinDifference = atSine * cosine - atCosine * sine;
    const overSum = 1 / (sinh * sinh + sinSum * sinSum);
    const overDifference = 1 / (sinh * sinh + sinDifference * sinDifference);
    this.value = 0.5 * Math.log(overDifference / overSum);
    this.slopeX = wavenumber * sinh * (growth - sinh) * (overDifference - overSum);
    this.slopeY =
      wavenumber *
      (sinSum * (atCosine * cosine - atSine * sine) * overSum +
        sinDifference * (atCosine * cosine + atSine * sine) * overDifference);
  }

  /** G without the source and its two nearest images. */
  private evaluateRest(x: number, sourceY: number): void {
    const { atX, atY, spacing, wavenumber } = this;
    // The rest is smooth, so where its two parts are both infinite it is taken from just beside.
    const y = Math.abs(atX - x) + Math.abs(atY - sourceY) < 1e-7 * spacing ? atY + 1e-7 * spacing : sourceY;
    this.evaluate(x, Math.sin(wavenumber * y), Math.cos(wavenumber * y));
    const across = atX - x;
    const below = -atY - y;
    const above = 2 * spacing - atY - y;
    const overDirect = 1 / (across * across + (atY - y) * (atY - y));
    const overBelow = 1 / (across * across + below * below);
    const overAbove = 1 / (across * across + above * above);
    this.value += 0.5 * Math.log((overBelow * overAbove) / overDirect);
    this.slopeX -= across * (overDirect - overBelow - overAbove);
    this.slopeY -= (atY - y) * overDirect - below * overBelow - above * overAbove;
  }

  private addRest(panel: Panel, from: number, to: number, out: Influences): void {
    const { x, y, dx, dy, first } = panel;
    const middle = (from + to) / 2;
    const share = (to - from) / 2;
    const size = (share * panel.half) / Math.max(this.spacing, Math.abs(this.atX - x - middle * dx));
    if (size > 0.5) {
      this.addRest(panel, from, middle, out);
      this.addRest(panel, middle, to, out);
      return;
    }
    const { order, weights, series } = panel.rule;
    const rule = gaussLegendre(Math.max(order, size > 0.1 ? 6 : size > 0.003 ? 3 : 1));
    for (let i = 0; i < rule.order; i++) {
      const t = middle + share * rule.nodes[i];
      this.evaluateRest(x + t * dx, y + t * dy);
      legendre(t, order, basis);
      for (let j = 0; j < order; j++) {
        let weight = 0;
        for (let k = 0; k < order; k++) weight += series[j * order + k] * basis[k];
        weight *= OVER_TWO_PI * share * rule.weights[i];
        out.single[first + j] += weight * this.value;
        out.double[first + j] += weight * weights[j] * (this.slopeY * dx - this.slopeX * dy);
      }
    }
  }
}

/** `top` is the height of the top plane, or infinite. */
export function planeKernel(mesh: Mesh, top: number): PlaneKernel {
  return top === Infinity ? new HalfSpace(mesh) : new ParallelPlates(mesh, top);
}
