import { InputError } from '../../problems';
import { type Lane, laneCount, laneNoun } from '../crosstalk/lane';
import { requireIndex } from './indices';

export function requirePairs(conductors: number): void {
  if (conductors % 2 === 0) return;
  throw new InputError({ cause: `mixed mode needs an even count of conductors, and the link has ${conductors}` });
}

/** The lane that the end of a name such as `PulseD1` means, and the words that go before and after its label. */
export function namedLane(
  mode: string,
  digits: string,
  conductors: number,
): { lane: Lane; label(noun: string): string } {
  const lane = { differential: mode === 'D', number: Number(digits) };
  if (lane.differential) requirePairs(conductors);
  const [count, kind] = [laneCount(lane.differential, conductors), laneNoun(lane.differential)];
  requireIndex(lane.number, count, kind, 'the link');
  const prefix = lane.differential ? 'differential ' : conductors > 1 ? 'single-ended ' : '';
  return { lane, label: (noun) => prefix + noun + (count > 1 ? ` of ${kind} ${lane.number}` : '') };
}
