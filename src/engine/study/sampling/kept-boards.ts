import type { OutputPlan } from '../outputs/output-plan';
import type { KeptBoards } from '../result';
import type { Batch } from './batch';

const MOST_BOARDS = 1024;
const FEWEST_BOARDS = 64;
/** Of all kept boards together: 4 MB. */
const MOST_NUMBERS = 2 ** 20;

export function boardsToKeep({ signals }: OutputPlan): number {
  const numbers = signals.reduce((sum, { size }) => sum + size, 1);
  return Math.max(FEWEST_BOARDS, Math.min(MOST_BOARDS, Math.floor(MOST_NUMBERS / numbers)));
}

export function joined<T extends Float64Array | Float32Array>(type: new (length: number) => T, parts: readonly T[]): T {
  const whole = new type(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** From [spec][to min, to max] to [spec]. */
export function lesserMargins(margins: Float64Array): Float64Array {
  return new Float64Array(margins.length / 2).map((_, k) => Math.min(margins[2 * k], margins[2 * k + 1]));
}

export type KeptBatch = Pick<Batch, 'indices' | 'variables' | 'margins' | 'signals'>;

export function keptBoards(
  batches: readonly KeptBatch[],
  plan: OutputPlan,
  nominal: readonly Float64Array[],
): KeptBoards {
  const all = (key: 'indices' | 'variables' | 'margins'): Float64Array =>
    joined(
      Float64Array,
      batches.map((batch) => batch[key]),
    );
  const signals = plan.signals.map(({ name, complex }, k) => {
    const parts = batches.map((batch) => batch.signals[k]);
    return [name, { complex, nominal: nominal[k], boards: joined(Float32Array, parts) }] as const;
  });
  return {
    indices: [...all('indices')],
    variables: all('variables'),
    margins: lesserMargins(all('margins')),
    signals: Object.fromEntries(signals),
  };
}
