import { at } from './study';

/**
 * A series resistor in a 50 Ω system, whose |S21| is 100 / (100 + r). The specs hold it from `low` to `high` ohms, so a
 * yield is the probability that the expression `r` lies there.
 */
export function resistorWithin(r: string, low: number | undefined, high: number, keys: object = {}) {
  const limits = { min: 100 / (100 + high), ...(low !== undefined && { max: 100 / (100 + low) }) };
  return {
    link: [{ type: 'series', r }],
    frequencies: at('1 GHz'),
    specs: [{ output: 'S21', ...limits }],
    method: { type: 'monte-carlo', samples: 16384 },
    ...keys,
  };
}

export function normalOhms(mean: number, sigma: number) {
  return { distribution: 'normal', mean: `${mean} ohm`, sigma: `${sigma} ohm` };
}
