import type { LineParameters } from '../../lines/line-parameters';

/** Plain data, from which any thread can make a `SectionModel`. */
export interface PreparedSection {
  name: string;
  conductors: number;
  /** False if it depends on `along`. */
  uniform: boolean;
}

/** External L, and the real part of C at 1 GHz: [row][column], SI per metre. Impedances come from these. */
export interface StaticLine {
  conductors: number;
  L: Float64Array;
  C: Float64Array;
}

/** A section as a function of a draw's values. It owns what it returns, until its next call. */
export interface SectionModel {
  readonly conductors: number;
  readonly varies: boolean;
  /** True with ideal conductors and no dielectric loss: `statics` then holds at every frequency. */
  readonly lossless: boolean;
  /** Both throw `ImpossibleBoard` for values that cannot be built. */
  statics(values: Float64Array): StaticLine;
  parameters(values: Float64Array, frequencies: Float64Array): LineParameters;
}
