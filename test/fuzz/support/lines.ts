const FREQUENCIES = [0, 1e9, 2e10];

function lineOf(conductors: number, scale = 1) {
  const matrices = (own: (frequency: number) => number, mutual: number) =>
    Float64Array.from(
      FREQUENCIES.flatMap((frequency) =>
        Array.from({ length: conductors ** 2 }, (_, k) => own(frequency) * (k % (conductors + 1) ? mutual : 1)),
      ),
    );
  return {
    conductors,
    frequencies: Float64Array.from(FREQUENCIES),
    R: matrices((frequency) => 5 + 1e-3 * Math.sqrt(frequency), 0.1),
    L: matrices(() => 3e-7 * scale, 0.2),
    G: matrices((frequency) => 1e-11 * frequency, -0.1),
    C: matrices(() => 1.2e-10, -0.1),
  };
}

/** Of one, two and three conductors. */
export const LINES = [1, 2, 3].map((conductors) => lineOf(conductors));

/** Pairs whose inductances differ by a few per cent. */
export const LOT = Array.from({ length: 12 }, (_, k) => lineOf(2, 1 + 0.03 * Math.sin(k)));
