import { complex, imag, real, scaled, squaredSize, times } from './complex-number';

/** The root whose real part is not negative. */
export function squareRoot(z: v128): v128 {
  const larger = sqrt((sqrt(squaredSize(z)) + abs(real(z))) / 2);
  const smaller = imag(z) / (2 * larger);
  return real(z) >= 0 ? complex(larger, smaller) : complex(abs(smaller), copysign(larger, imag(z)));
}

/** Stores exp(−z) at `falling` and exp(z) at `rising`, by the series of cosh and sinh: good to 1e-13 for |z| ≤ 1.5. */
export function exponentials(z: v128, falling: usize, rising: usize): void {
  const square = times(z, z);
  const one = f64x2(1, 0);
  let cosh = one;
  let sinhc = one;
  const size = squaredSize(z);
  for (let k = size < 1e-3 ? 3 : size < 0.1 ? 5 : 8; k > 0; k--) {
    cosh = f64x2.add(one, times(scaled(square, 1 / f64(2 * k * (2 * k - 1))), cosh));
    sinhc = f64x2.add(one, times(scaled(square, 1 / f64(2 * k * (2 * k + 1))), sinhc));
  }
  const sinh = times(sinhc, z);
  v128.store(falling, f64x2.sub(cosh, sinh));
  v128.store(rising, f64x2.add(cosh, sinh));
}
