import { LeastChange } from './least-change';
import { OrthonormalBasis } from './partial-fractions';
import { frequenciesFor, highestOf, localMaxima, type Passivity, testPassivity, traceGain } from './passivity';
import type { RationalModel } from './rational-model';

export interface Enforcement {
  /** The last one tried, if `passivity` says that it is not passive. */
  model: RationalModel;
  passivity: Passivity;
  rounds: number;
}

export interface EnforcementOptions {
  /** The data's frequencies: the change is made least there. */
  frequencies: Float64Array;
  /** How far under 1 the peaks are pressed. A smaller one changes less, and takes more rounds. */
  margin: number;
  reciprocal: boolean;
  mostRounds?: number;
  onRound?(gain: number): void;
}

/** A change beyond the data costs this much of one within it: next to nothing, yet it cannot run wild. */
const OUTSIDE_WEIGHT = 1e-4;

/** Makes a model passive from DC to infinity, by the least change to its response over the data's band. */
export function enforcePassivity(original: RationalModel, options: EnforcementOptions): Enforcement {
  const { frequencies, margin, reciprocal, mostRounds = 300 } = options;
  const watched = frequenciesFor(original.poles);
  const weights = new Float64Array(frequencies.length + watched.length)
    .fill(OUTSIDE_WEIGHT)
    .fill(1, 0, frequencies.length);
  const basis = new OrthonormalBasis(original.poles, Float64Array.from([...frequencies, ...watched]), weights);
  const search = new LeastChange(original, basis, 1 - margin, reciprocal);

  for (let rounds = 0; ; rounds++) {
    let peaks = localMaxima(traceGain(search.model, watched));
    const { gain } = highestOf(peaks);
    options.onRound?.(gain);
    const givenUp = rounds >= mostRounds || search.exhausted;
    if (gain <= 1 || givenUp) {
      const passivity = testPassivity(search.model);
      if (passivity.passive || givenUp) return { model: search.model, passivity, rounds };
      peaks = passivity.bands.map(({ peak }) => peak);
      watched.push(...peaks.map(({ frequency }) => frequency).filter((frequency) => !watched.includes(frequency)));
      watched.sort((a, b) => a - b);
    }
    search.pressDown(peaks.filter((peak) => peak.gain > 1 - margin / 2).map(({ frequency }) => frequency));
  }
}
