import type { Network } from './network';
import { networkKernels } from './network-kernels';

/** A source behind `r` and `l` in series, unless that branch is `open`, with `c` from the pin to ground. */
export interface Load {
  open: boolean;
  volts: number;
  r: number;
  l: number;
  c: number;
}

/** Finds the waves at the ports of a network whose every port has a load. Waves are in volts: V = a + b. */
export class Terminator {
  /** [frequency][port][Γ, source][real, imaginary], for a = Γb + source. */
  private readonly ends: Float64Array;
  private readonly waves: Float64Array;

  constructor(
    private readonly ports: number,
    private readonly frequencies: Float64Array,
    private readonly reference: number,
  ) {
    this.ends = new Float64Array(4 * ports * frequencies.length);
    this.waves = new Float64Array(this.ends.length);
  }

  /** The load obeys pV + qI = volts, a form that stays finite for both a short and an open. */
  setLoad(port: number, { open, volts, r, l, c }: Load): void {
    const { ends, frequencies, reference } = this;
    for (let f = 0, at = 4 * port; f < frequencies.length; f++, at += 4 * this.ports) {
      const omega = 2 * Math.PI * frequencies[f];
      const qRe = (open ? 1 : r) / reference;
      const qIm = open ? 0 : (omega * l) / reference;
      const pRe = open ? 0 : 1 - omega * omega * l * c;
      const pIm = omega * c * (open ? 1 : r);
      const inverseSize = 1 / ((qRe + pRe) * (qRe + pRe) + (qIm + pIm) * (qIm + pIm));
      const overRe = (qRe + pRe) * inverseSize;
      const overIm = -(qIm + pIm) * inverseSize;
      ends[at] = (qRe - pRe) * overRe - (qIm - pIm) * overIm;
      ends[at + 1] = (qRe - pRe) * overIm + (qIm - pIm) * overRe;
      ends[at + 2] = open ? 0 : volts * overRe;
      ends[at + 3] = open ? 0 : volts * overIm;
    }
  }

  /** [frequency][port][entering a, leaving b][real, imaginary]; valid until the next call. */
  solve(network: Network): Float64Array {
    const { ports, waves } = this;
    const module = networkKernels();
    const [out, system] = [module.reserve(waves.length), module.reserve(2 * ports * (ports + 1))];
    module.kernels.terminate(this.frequencies.length, ports, module.put(network.s), module.put(this.ends), out, system);
    return module.take(out, waves);
  }
}
