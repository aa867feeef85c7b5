// What a learned model does for each board. Responses are [entry][frequency][real, imaginary].
export { multiplyAdd } from './parts/real-product';

/** out = mean + Σ weights[k]·components[k]. `length` is even, and `count` a multiple of four. */
export function combine(mean: usize, components: usize, weights: usize, count: i32, length: i32, out: usize): void {
  const step = usize(length) * 8;
  memory.copy(out, mean, step);
  for (let k = 0; k < count; k += 4, weights += 32, components += 4 * step) {
    const a = v128.load64_splat(weights);
    const b = v128.load64_splat(weights, 8);
    const c = v128.load64_splat(weights, 16);
    const d = v128.load64_splat(weights, 24);
    for (let i: usize = 0; i < step; i += 16) {
      const at = components + i;
      const first = f64x2.add(f64x2.mul(a, v128.load(at)), f64x2.mul(b, v128.load(at + step)));
      const second = f64x2.add(f64x2.mul(c, v128.load(at + 2 * step)), f64x2.mul(d, v128.load(at + 3 * step)));
      v128.store(out + i, f64x2.add(v128.load(out + i), f64x2.add(first, second)));
    }
  }
}

/** From responses to a network's order. `offsets` holds, as a double, the byte at which each place's response starts. */
export function scatter(responses: usize, offsets: usize, places: i32, frequencies: i32, out: usize): void {
  const step = usize(places) * 16;
  // Four frequencies share a cache line.
  for (let first = 0; first < frequencies; first += 4) {
    const count = min(4, frequencies - first);
    for (let place = 0; place < places; place++) {
      let from = responses + usize(i32(load<f64>(offsets + usize(place) * 8))) + usize(first) * 16;
      let to = out + first * step + usize(place) * 16;
      for (let f = 0; f < count; f++, from += 16, to += step) v128.store(to, v128.load(from));
    }
  }
}

/** Cholesky, two rows and two columns at a time, of two matrices side by side in the lanes. `size` is even. */
function arePositiveDefinite(matrix: usize, size: i32): bool {
  const step = usize(size) * 16;
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  for (let j = 0; j < size; j += 2) {
    const pivots = matrix + j * step;
    const done = usize(j) * 16;
    let firstScale = zero;
    let secondScale = zero;
    let between = zero;
    for (let row = pivots; row < matrix + size * step; row += 2 * step) {
      let a = v128.load(row + done);
      let b = v128.load(row + done, 16);
      let c = v128.load(row + step + done);
      let d = v128.load(row + step + done, 16);
      for (let k: usize = 0; k < done; k += 16) {
        const upper = v128.load(row + k);
        const lower = v128.load(row + step + k);
        const left = v128.load(pivots + k);
        const right = v128.load(pivots + step + k);
        a = f64x2.sub(a, f64x2.mul(upper, left));
        b = f64x2.sub(b, f64x2.mul(upper, right));
        c = f64x2.sub(c, f64x2.mul(lower, left));
        d = f64x2.sub(d, f64x2.mul(lower, right));
      }
      if (row === pivots) {
        firstScale = f64x2.div(one, f64x2.sqrt(a));
        between = f64x2.mul(c, firstScale);
        d = f64x2.sub(d, f64x2.mul(between, between));
        if (!i64x2.all_true(v128.and(f64x2.gt(a, zero), f64x2.gt(d, zero)))) return false;
        secondScale = f64x2.div(one, f64x2.sqrt(d));
      } else {
        a = f64x2.mul(a, firstScale);
        c = f64x2.mul(c, firstScale);
        v128.store(row + done, a);
        v128.store(row + step + done, c);
        v128.store(row + done, f64x2.mul(f64x2.sub(b, f64x2.mul(a, between)), secondScale), 16);
        v128.store(row + step + done, f64x2.mul(f64x2.sub(d, f64x2.mul(c, between)), secondScale), 16);
      }
    }
  }
  return true;
}

/**
 * Whether a symmetric S = A + jB, given as its upper triangle, has no gain above `limit` at any frequency.
 * The real matrix [A B; B −A] has the eigenvalues ±σ (Takagi), so one real Cholesky factorisation of it plus limit·I
 * decides, at half the cost of forming SᴴS. `matrix` has room for 8·ports² doubles.
 */
export function isPassive(responses: usize, ports: i32, frequencies: i32, limit: f64, matrix: usize): bool {
  const entryStep = usize(frequencies) * 16;
  const step = usize(ports) * 32;
  // From the top of the band, where a draw is most often active.
  for (let f = frequencies - 1; f >= 0; f -= 2) {
    let entry = responses + usize(f) * 16;
    const other: usize = f > 0 ? 16 : 0;
    for (let j = 0; j < ports; j++) {
      let block = matrix + 2 * j * step + usize(j) * 32;
      let shift = f64x2.splat(limit);
      for (let i = j; i < ports; i++, entry += entryStep, block += 2 * step) {
        const x = v128.load(entry);
        const y = v128.load(entry - other);
        const real = v128.shuffle<f64>(x, y, 0, 2);
        const imaginary = v128.shuffle<f64>(x, y, 1, 3);
        v128.store(block, f64x2.add(shift, real));
        v128.store(block, imaginary, 16);
        v128.store(block + step, imaginary);
        v128.store(block + step, f64x2.sub(shift, real), 16);
        shift = f64x2.splat(0);
      }
    }
    if (!arePositiveDefinite(matrix, 2 * ports)) return false;
  }
  return true;
}
