// LU with partial pivoting, in place, of a row-major matrix whose size is a multiple of 4.

function swapRows(a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const held = v128.load(a + at);
    v128.store(a + at, v128.load(b + at));
    v128.store(b + at, held);
  }
}

function subtractScaled(row: usize, factor: f64, pivotRow: usize, from: usize, to: usize): void {
  for (let at = from; at < to; at += 8) store<f64>(row + at, load<f64>(row + at) - factor * load<f64>(pivotRow + at));
}

/** Two rows at `row` lose their four multiples, held at `column`, of the four rows at `upper`. */
function updateTwoRows(row: usize, upper: usize, column: usize, stride: usize): void {
  const a0 = v128.load64_splat(row + column);
  const a1 = v128.load64_splat(row + column, 8);
  const a2 = v128.load64_splat(row + column, 16);
  const a3 = v128.load64_splat(row + column, 24);
  const next = row + stride;
  const b0 = v128.load64_splat(next + column);
  const b1 = v128.load64_splat(next + column, 8);
  const b2 = v128.load64_splat(next + column, 16);
  const b3 = v128.load64_splat(next + column, 24);
  for (let at = column + 32; at < stride; at += 16) {
    const u0 = v128.load(upper + at);
    const u1 = v128.load(upper + stride + at);
    const u2 = v128.load(upper + 2 * stride + at);
    const u3 = v128.load(upper + 3 * stride + at);
    const first = f64x2.add(
      f64x2.add(f64x2.mul(a0, u0), f64x2.mul(a1, u1)),
      f64x2.add(f64x2.mul(a2, u2), f64x2.mul(a3, u3)),
    );
    const second = f64x2.add(
      f64x2.add(f64x2.mul(b0, u0), f64x2.mul(b1, u1)),
      f64x2.add(f64x2.mul(b2, u2), f64x2.mul(b3, u3)),
    );
    v128.store(row + at, f64x2.sub(v128.load(row + at), first));
    v128.store(next + at, f64x2.sub(v128.load(next + at), second));
  }
}

/** Step k swaps rows k and `pivots[k]`. Returns 0 if the matrix is singular. */
export function factor(a: usize, size: usize, pivots: usize): i32 {
  const stride = size * 8;
  for (let block: usize = 0; block < size; block += 4) {
    const end = block + 4;
    for (let k = block; k < end; k++) {
      let best = k;
      let largest: f64 = 0;
      for (let i = k; i < size; i++) {
        const candidate = abs(load<f64>(a + i * stride + k * 8));
        if (candidate > largest) {
          largest = candidate;
          best = i;
        }
      }
      if (largest === 0) return 0;
      store<f64>(pivots + k * 8, best as f64);
      const pivotRow = a + k * stride;
      if (best !== k) swapRows(pivotRow, a + best * stride, stride);
      const inverse = 1 / load<f64>(pivotRow + k * 8);
      for (let row = pivotRow + stride; row < a + size * stride; row += stride) {
        const multiple = load<f64>(row + k * 8) * inverse;
        store<f64>(row + k * 8, multiple);
        subtractScaled(row, multiple, pivotRow, k * 8 + 8, end * 8);
      }
    }
    for (let i = block + 1; i < end; i++) {
      const row = a + i * stride;
      for (let k = block; k < i; k++) subtractScaled(row, load<f64>(row + k * 8), a + k * stride, end * 8, stride);
    }
    for (let i = end; i < size; i += 2) updateTwoRows(a + i * stride, a + block * stride, block * 8, stride);
  }
  return 1;
}
