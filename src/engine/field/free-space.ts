import type { Panel } from './mesh';
import { HIGHEST_ORDER } from './mesh-plan';

/** What each node adds to the potential at one point, in units of 1/ε₀. */
export interface Influences {
  /** Of a unit charge on the node: ∫ G·ℓ ds / ∫ ℓ ds, with ℓ the node's Lagrange polynomial. Only for conductors. */
  single: Float64Array;
  /** Of a unit double layer: ∫ ∂G/∂n·ℓ ds. */
  double: Float64Array;
}

export const OVER_TWO_PI = 1 / (2 * Math.PI);

/** By order: the squared distance, in half lengths, beyond which a panel's own Gauss rule is good to a millionth. */
const FAR_SQUARED = [0, 100, 16, 6, 4, 3, 2.5, 2.2, 2, 2, 2].map((distance) => distance * distance);

export function isFar({ x, y, half, rule }: Panel, atX: number, atY: number): boolean {
  return (atX - x) ** 2 + (atY - y) ** 2 > FAR_SQUARED[rule.order] * half * half;
}

const qReal = new Float64Array(HIGHEST_ORDER + 1);
const qImag = new Float64Array(HIGHEST_ORDER + 1);
const logMoments = new Float64Array(HIGHEST_ORDER);
const ON_THE_LINE = 1e-15;

/** Exact, through the Legendre functions Qₖ(z) = ½∫ Pₖ(t)/(z − t) dt of the point z in the panel's own frame. */
function addExactly(panel: Panel, atX: number, atY: number, sign: number, { single, double }: Influences): void {
  const { dx, dy, half, first } = panel;
  const { order, weights, series } = panel.rule;
  const u = ((atX - panel.x) * dx + (atY - panel.y) * dy) / (half * half);
  const offset = ((atY - panel.y) * dx - (atX - panel.x) * dy) / half;
  const v = Math.abs(offset) < ON_THE_LINE ? 0 : offset / half;
  const logToStart = Math.log((u + 1) * (u + 1) + v * v + 1e-300);
  const logToEnd = Math.log((u - 1) * (u - 1) + v * v + 1e-300);
  qReal[0] = (logToStart - logToEnd) / 4;
  qImag[0] = v === 0 ? 0 : Math.atan2(-2 * v, u * u + v * v - 1) / 2;
  qReal[1] = u * qReal[0] - v * qImag[0] - 1;
  qImag[1] = u * qImag[0] + v * qReal[0];
  logMoments[0] = (logToStart + logToEnd) / 2 + 2 * qReal[1] + 2 * Math.log(half);
  for (let k = 1; k < order; k++) {
    qReal[k + 1] = ((2 * k + 1) * (u * qReal[k] - v * qImag[k]) - k * qReal[k - 1]) / (k + 1);
    qImag[k + 1] = ((2 * k + 1) * (u * qImag[k] + v * qReal[k]) - k * qImag[k - 1]) / (k + 1);
    logMoments[k] = (2 * (qReal[k + 1] - qReal[k - 1])) / (2 * k + 1);
  }
  for (let j = 0; j < order; j++) {
    let logarithm = 0;
    let angle = 0;
    for (let k = 0; k < order; k++) {
      logarithm += series[j * order + k] * logMoments[k];
      angle += series[j * order + k] * qImag[k];
    }
    single[first + j] -= sign * OVER_TWO_PI * logarithm;
    double[first + j] -= sign * OVER_TWO_PI * 2 * weights[j] * angle;
  }
}

/** Adds `sign` times a panel's influences in free space, where G = −ln(r)/2π. On the panel, the principal value. */
export function addFreeSpace(panel: Panel, atX: number, atY: number, sign: number, out: Influences): void {
  if (!isFar(panel, atX, atY)) {
    addExactly(panel, atX, atY, sign, out);
    return;
  }
  const { x, y, dx, dy, first, boundary } = panel;
  const { order, nodes, weights } = panel.rule;
  const offset = sign * OVER_TWO_PI * ((atY - y) * dx - (atX - x) * dy);
  for (let j = 0; j < order; j++) {
    const square = (atX - x - nodes[j] * dx) ** 2 + (atY - y - nodes[j] * dy) ** 2;
    if (boundary.trace >= 0) out.single[first + j] -= sign * OVER_TWO_PI * 0.5 * Math.log(square);
    out.double[first + j] += (weights[j] * offset) / square;
  }
}
