import { Lu } from '../linalg/lu';
import { borrow } from './workspace';

/** Solves A·x = b in place. */
export interface LinearSystem {
  solve(b: Float64Array): Float64Array;
}

/**
 * Factors A [size][size]. Where A does not change as every unknown trades places with its `mirror`, it splits into an
 * even and an odd system of half the size, which is a quarter of the work.
 */
export function factorSystem(a: Float64Array, size: number, mirror?: Int32Array): LinearSystem {
  if (!mirror) return new Lu(a, size, borrow);
  const halves = [1, -1].map((parity) => {
    const kept = Int32Array.from({ length: size }, (_, i) => i).filter((i) => i + (parity < 0 ? 1 : 0) <= mirror[i]);
    const count = kept.length;
    const folded = borrow(count * count);
    for (let i = 0; i < count; i++) {
      const row = kept[i] * size;
      for (let j = 0; j < count; j++) folded[i * count + j] = a[row + kept[j]] + parity * a[row + mirror[kept[j]]];
    }
    return { parity, kept, lu: new Lu(folded, count, borrow), x: new Float64Array(count) };
  });
  return {
    solve(b): Float64Array {
      for (const { parity, kept, lu, x } of halves) {
        for (let i = 0; i < kept.length; i++) x[i] = (b[kept[i]] + parity * b[mirror[kept[i]]]) / 2;
        lu.solve(x);
      }
      b.fill(0);
      for (const { parity, kept, x } of halves) {
        for (let i = 0; i < kept.length; i++) {
          b[kept[i]] += x[i];
          b[mirror[kept[i]]] += parity * x[i];
        }
      }
      return b;
    },
  };
}
