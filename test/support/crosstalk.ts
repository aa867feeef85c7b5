const GIGAHERTZ = [1, 2, 3, 4, 5, 6].map((frequency) => frequency * 1e9);

/** A Touchstone file of real entries, which are the same either way round. Ports count from 1. */
export function touchstoneOf(ports, entryAt, { frequencies = GIGAHERTZ, reference = 50 } = {}) {
  const numbers = Array.from({ length: ports }, (_, k) => k + 1);
  const record = (frequency) =>
    numbers
      .map((row) => numbers.map((column) => `${entryAt(frequency, row, column)} 0`).join(' '))
      .join(ports > 2 ? '\n' : ' ');
  return `# Hz S RI R ${reference}\n${frequencies.map((frequency) => `${frequency} ${record(frequency)}\n`).join('')}`;
}

/** Two pairs with this differential path between them: the plus and minus ports of one, and then of the other. */
export function crosstalkFile(level, order = [1, 3, 2, 4], frequencies = GIGAHERTZ) {
  const entryAt = (_, row, column) => {
    const [a, b] = [order.indexOf(row), order.indexOf(column)];
    if (a >> 1 === b >> 1) return a === b ? 0 : 0.05;
    return a % 2 === b % 2 ? level : 0;
  };
  return touchstoneOf(4, entryAt, { frequencies });
}
