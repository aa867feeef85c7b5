import { wasm } from './generated/real-lu';
import { lazyKernels } from './kernel-module';

const luKernels = lazyKernels<{ factor(a: number, size: number, pivots: number): number }>(wasm);

/** LU factors of a real square matrix, with partial pivoting: factor once, solve many times. */
export class Lu {
  /** The size, rounded up to the kernel's block of 4. The matrix is extended by an identity. */
  private readonly stride: number;
  private readonly factors: Float64Array;
  private readonly pivots: Float64Array;

  /** `a` is [size][size], and is left as it is. `allocate` gives the room for the factors. */
  constructor(
    a: Float64Array,
    readonly size: number,
    allocate = (count: number): Float64Array => new Float64Array(count),
  ) {
    const stride = 4 * Math.ceil(size / 4);
    const module = luKernels();
    const [pivots, matrix] = [module.reserve(stride), module.reserve(stride * stride)];
    const padded = module.view(matrix, stride * stride).fill(0);
    for (let i = 0; i < size; i++) padded.set(a.subarray(i * size, (i + 1) * size), i * stride);
    for (let i = size; i < stride; i++) padded[i * stride + i] = 1;
    if (!module.kernels.factor(matrix, stride, pivots)) throw new Error('The matrix is singular.');
    this.stride = stride;
    this.factors = module.take(matrix, allocate(padded.length));
    this.pivots = module.view(pivots, size).slice();
  }

  /** b ← A⁻¹·b. */
  solve(b: Float64Array): Float64Array {
    const { size, stride, factors, pivots } = this;
    for (let i = 0; i < size; i++) {
      let sum = b[pivots[i]];
      b[pivots[i]] = b[i];
      for (let j = 0, row = i * stride; j < i; j++) sum -= factors[row + j] * b[j];
      b[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = b[i];
      for (let j = i + 1, row = i * stride; j < size; j++) sum -= factors[row + j] * b[j];
      b[i] = sum / factors[i * stride + i];
    }
    return b;
  }
}
