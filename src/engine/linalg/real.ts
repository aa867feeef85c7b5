// Products of real matrices, all flat and row-major. Each function fills `out` if it is given one.
import { wasm } from './generated/real-dense';
import { type Kernel, lazyKernels } from './kernel-module';

export const realKernels = lazyKernels<Record<'multiplyAdd' | 'factorQr' | 'applyQ', Kernel>>(wasm);

type Form = 'AB' | 'AtB' | 'ABt';

function product(
  form: Form,
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array,
): Float64Array {
  const module = realKernels();
  const symmetric = a === b && form !== 'AB' && rows === columns;
  const left = module.put(a);
  const right = a === b ? left : module.put(b);
  const result = module.reserve(rows * columns);
  const sums = module.view(result, rows * columns).fill(0);
  const aSteps = form === 'AtB' ? [8, 8 * rows] : [8 * inner, 8];
  const bSteps = form === 'ABt' ? [8, 8 * inner] : [8 * columns, 8];
  module.kernels.multiplyAdd(left, ...aSteps, right, ...bSteps, result, rows, inner, columns, +symmetric);
  if (symmetric) for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) sums[i * rows + j] = sums[j * rows + i];
  out.set(sums);
  return out;
}

/** A·B, for A [rows][inner] and B [inner][columns]. */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  return product('AB', a, b, rows, inner, columns, out);
}

/** Aᵀ·B, for A [inner][rows] and B [inner][columns]. */
export function multiplyAtB(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  return product('AtB', a, b, rows, inner, columns, out);
}

/** A·Bᵀ, for A [rows][inner] and B [columns][inner]. The fastest form when `inner` is long. */
export function multiplyABt(
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  return product('ABt', a, b, rows, inner, columns, out);
}

/** AᵀA, [columns][columns], for A [rows][columns]. */
export function gramOfColumns(a: Float64Array, rows: number, columns: number): Float64Array {
  return multiplyAtB(a, a, columns, rows, columns);
}

/** AAᵀ, [rows][rows], for A [rows][columns]. */
export function gramOfRows(a: Float64Array, rows: number, columns: number): Float64Array {
  return multiplyABt(a, a, rows, columns, rows);
}

export function transpose(
  a: Float64Array,
  rows: number,
  columns: number,
  out: Float64Array = new Float64Array(rows * columns),
): Float64Array {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = a[i * columns + j];
  return out;
}

export function identity(size: number): Float64Array {
  const out = new Float64Array(size * size);
  for (let i = 0; i < size; i++) out[i * size + i] = 1;
  return out;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** y ← y + factor·x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) y[i] += factor * x[i];
  return y;
}

/** Row `index` of a matrix with `columns` columns, as a view. */
export function rowOf(a: Float64Array, index: number, columns: number): Float64Array {
  return a.subarray(index * columns, (index + 1) * columns);
}
