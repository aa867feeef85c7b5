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
  /** [port][connected, volts, r, l, c], in units of the reference. An open branch is given a resistance of 1. */
  private readonly loads: Float64Array;
  private readonly waves: Float64Array;

  constructor(
    private readonly ports: number,
    private readonly frequencies: Float64Array,
    private readonly reference: number,
  ) {
    this.loads = new Float64Array(5 * ports);
    this.waves = new Float64Array(4 * ports * frequencies.length);
  }

  setLoad(port: number, { open, volts, r, l, c }: Load): void {
    const { loads, reference } = this;
    loads[5 * port] = open ? 0 : 1;
    loads[5 * port + 1] = open ? 0 : volts;
    loads[5 * port + 2] = open ? 1 : r / reference;
    loads[5 * port + 3] = open ? 0 : l / reference;
    loads[5 * port + 4] = c * reference;
  }

  /** [frequency][port][entering a, leaving b][real, imaginary]; valid until the next call. */
  solve(network: Network): Float64Array {
    const { ports, frequencies, loads, waves } = this;
    const module = networkKernels();
    const out = module.reserve(waves.length + 4 * ports);
    const scratch = module.reserve(module.kernels.scratchFor(ports));
    const at = module.put(frequencies);
    module.kernels.terminate(frequencies.length, ports, at, module.put(network.s), module.put(loads), out, scratch);
    return module.take(out, waves);
  }
}
