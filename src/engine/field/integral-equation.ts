import { NO_TRACE } from './boundaries';
import type { Mesh } from './mesh';
import { factorSystem, type LinearSystem } from './mirrored-system';
import { planeKernel } from './plane-kernels';
import { borrow } from './workspace';

/** A relative permittivity, or a change of one, for each medium. */
export type Permittivities = (medium: number) => number;

/**
 * Green's identity, summed over the media, and met at every node:
 *
 *     ½(ε_front + ε_back)·φ = ∫ G·q ds + ∫ (ε_front − ε_back)·φ·∂G/∂n ds,   with ε = 0 in metal.
 *
 * The unknowns are the free charge q on the conductors and the potential φ on the interfaces. Bound charge is implied
 * by φ, which stays finite at corners, so C converges as fast as the energy does. The conductors' nodes come first.
 * Its matrices are borrowed, so it lasts until the next `clearWorkspace`.
 */
export class IntegralEquation {
  /** The count of nodes on conductors. */
  readonly charged: number;
  /** [node][charged node]. */
  private readonly single: Float64Array;
  /** [node][node]. */
  private readonly double: Float64Array;

  constructor(
    readonly mesh: Mesh,
    top: number,
  ) {
    const { size, x, y, mirror, owners } = mesh;
    const charged = owners.filter(({ trace }) => trace !== NO_TRACE).length;
    const [single, double] = [borrow(size * charged), borrow(size * size)];
    const row = { single: new Float64Array(size), double: new Float64Array(size) };
    const kernel = planeKernel(mesh, top);
    for (let i = 0; i < size; i++) {
      if (mirror && mirror[i] < i) continue;
      row.single.fill(0);
      row.double.fill(0);
      kernel.add(x[i], y[i], row);
      if (mirror) {
        for (let j = 0; j < charged; j++) single[mirror[i] * charged + mirror[j]] = row.single[j];
        for (let j = 0; j < size; j++) double[mirror[i] * size + mirror[j]] = row.double[j];
      }
      single.set(row.single.subarray(0, charged), i * charged);
      double.set(row.double, i * size);
    }
    this.charged = charged;
    this.single = single;
    this.double = double;
  }

  /** With no dielectrics the double layers cancel: this turns the conductors' potentials into their charges. */
  inVacuum(): LinearSystem {
    return factorSystem(this.single, this.charged, this.mesh.mirror);
  }

  /**
   * Gives a function from the known terms, as made by `residual`, to the unknowns: charges on the conductors' nodes and
   * potentials on the others.
   */
  inMedia(permittivities: Permittivities): LinearSystem {
    const { charged, single, double } = this;
    const { size, mirror } = this.mesh;
    const { jumps, means } = this.contrasts(permittivities);
    const matrix = borrow(size * size);
    for (let i = 0; i < size; i++) {
      matrix.set(single.subarray(i * charged, (i + 1) * charged), i * size);
      for (let j = charged; j < size; j++) matrix[i * size + j] = jumps[j] * double[i * size + j];
      if (i >= charged) matrix[i * size + i] -= means[i];
    }
    return factorSystem(matrix, size, mirror);
  }

  /** The left side less the double layers, for given potentials. It is linear in the permittivities. */
  residual(permittivities: Permittivities, potentials: Float64Array): Float64Array {
    const { double } = this;
    const { size } = this.mesh;
    const { jumps, means } = this.contrasts(permittivities);
    // A drive is zero beyond the conductors' nodes.
    const end = potentials.findLastIndex((potential) => potential !== 0) + 1;
    for (let j = 0; j < end; j++) jumps[j] *= potentials[j];
    for (let i = 0; i < size; i++) {
      let sum = means[i] * potentials[i];
      for (let j = 0; j < end; j++) sum -= double[i * size + j] * jumps[j];
      means[i] = sum;
    }
    return means;
  }

  private contrasts(permittivities: Permittivities): { jumps: Float64Array; means: Float64Array } {
    const { size, panels } = this.mesh;
    const [jumps, means] = [new Float64Array(size), new Float64Array(size)];
    for (const { first, rule, boundary } of panels) {
      const [front, back] = [permittivities(boundary.front), permittivities(boundary.back)];
      jumps.fill(front - back, first, first + rule.order);
      means.fill((front + back) / 2, first, first + rule.order);
    }
    return { jumps, means };
  }
}
