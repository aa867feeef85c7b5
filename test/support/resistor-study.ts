/**
 * A resistor of 10 to 30 Ω and a delay, in a 50 Ω system: |S21| = 100 / (100 + r), S11 = r / (100 + r), and the phase
 * of S21 is −360° f·lag. The spec holds for r ≤ 25 Ω, so the yield is 75 %.
 */
export function resistorStudy(changes = {}) {
  return {
    format: 1,
    name: 'Resistor',
    variables: {
      lag: { distribution: 'uniform', min: '90 ps', max: '110 ps' },
      r: { distribution: 'uniform', min: '10 ohm', max: '30 ohm' },
    },
    link: [
      { type: 'series', r: 'r' },
      { type: 'delay', time: 'lag' },
    ],
    frequencies: { start: '1 GHz', stop: '21 GHz', points: 41 },
    outputs: ['S21', 'S11'],
    specs: [{ name: 'Loss', output: 'S21', min: 0.8, from: '2 GHz', to: '10 GHz' }],
    method: { type: 'monte-carlo', samples: 4096, seed: 7 },
    ...changes,
  };
}

/** What would be markup, a formula or a template if it were not kept as text. */
export const AWKWARD_TEXT = '<img src=x onerror="a()"> & {a|b} $& Ωµσ± Łódź Жук';
