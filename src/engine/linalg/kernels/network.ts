import { addToDiagonal, ENTRY, solveInPlace } from './parts/complex-matrix';
import { times } from './parts/complex-number';
import { star } from './parts/joins';

export function cascade(count: usize, n: usize, columns: usize, a: usize, b: usize, out: usize, scratch: usize): void {
  const size = 4 * n * n * ENTRY;
  for (let at: usize = 0; at < count * size; at += size) star(n, columns, a + at, b + at, out + at, scratch);
}

/**
 * Solves (I − ΓS) a = source at each frequency. `ends` is [frequency][port][Γ, source], and `waves` gets
 * [frequency][port][a, b]. A circuit with no single solution gets NaN. `system` holds ports × (ports + 1) entries.
 */
export function terminate(count: usize, ports: usize, s: usize, ends: usize, waves: usize, system: usize): void {
  const row = ports * ENTRY;
  const stride = row + ENTRY;
  for (let f: usize = 0; f < count; f++) {
    const matrix = s + f * ports * row;
    for (let i: usize = 0; i < ports; i++) {
      const end = ends + 2 * (f * row + i * ENTRY);
      const minusReflection = f64x2.neg(v128.load(end));
      for (let j: usize = 0; j < row; j += ENTRY) {
        v128.store(system + i * stride + j, times(minusReflection, v128.load(matrix + i * row + j)));
      }
      v128.store(system + i * stride + row, v128.load(end, 16));
    }
    addToDiagonal(ports, system, stride, 1);
    if (!solveInPlace(ports, 1, system)) v128.store(system + row, f64x2.splat(Math.sqrt(-1)));
    for (let i: usize = 0; i < ports; i++) {
      let leaving = f64x2.splat(0);
      for (let j: usize = 0; j < ports; j++) {
        leaving = f64x2.add(
          leaving,
          times(v128.load(matrix + i * row + j * ENTRY), v128.load(system + j * stride + row)),
        );
      }
      const wave = waves + 2 * (f * row + i * ENTRY);
      v128.store(wave, v128.load(system + i * stride + row));
      v128.store(wave, leaving, 16);
    }
  }
}
