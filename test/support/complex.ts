// Plain complex arithmetic on [real, imaginary] pairs, as an independent check of the kernels.
export const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const mul = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const div = (a, b) => mul(a, [b[0], -b[1]]).map((part) => part / (b[0] ** 2 + b[1] ** 2));
export const abs = (a) => Math.hypot(a[0], a[1]);
export const polar = (size, angle) => [size * Math.cos(angle), size * Math.sin(angle)];
export const exp = (a) => polar(Math.exp(a[0]), a[1]);
export const sqrt = (a) => polar(Math.sqrt(abs(a)), Math.atan2(a[1], a[0]) / 2);

export function entry(network, frequency, row, column) {
  const at = 2 * ((frequency * network.ports + row) * network.ports + column);
  return [network.s[at], network.s[at + 1]];
}

export function plainProduct(a, b, rows, inner, columns) {
  const c = new Float64Array(2 * rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      let sum = [0, 0];
      for (let k = 0; k < inner; k++) sum = add(sum, mul(a.slice(2 * (i * inner + k)), b.slice(2 * (k * columns + j))));
      c.set(sum, 2 * (i * columns + j));
    }
  }
  return c;
}

/** Repeatable numbers from -1 to 1. */
export function noise(count, seed) {
  let state = seed * 7919 + 13;
  return Float64Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return state / 1073741823.5 - 1;
  });
}
