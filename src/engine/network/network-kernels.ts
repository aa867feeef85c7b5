import { wasm } from '../linalg/generated/network';
import { type KernelModule, lazyKernels } from '../linalg/kernel-module';

interface NetworkKernels {
  cascade(count: number, n: number, columns: number, a: number, b: number, out: number, scratch: number): void;
  terminate(count: number, ports: number, s: number, ends: number, waves: number, system: number): void;
}

export const networkKernels: () => KernelModule<NetworkKernels> = lazyKernels<NetworkKernels>(wasm);
