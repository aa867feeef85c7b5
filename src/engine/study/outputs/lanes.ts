import { type ModalPort, pairMode, singleEnded } from '../../network/mixed-mode';
import { InputError } from '../../problems';

/** A link seen as lanes: its conductors, or the differential modes of its pairs. */
export interface Lanes {
  count: number;
  noun: 'pair' | 'conductor';
  /** From 0: the near ends, and then the far ends. */
  port(index: number): ModalPort;
}

export function lanesOf(conductors: number, differential: boolean): Lanes {
  if (!differential) return { count: conductors, noun: 'conductor', port: singleEnded };
  if (conductors % 2) {
    throw new InputError({ cause: `mixed mode needs an even count of conductors, and the link has ${conductors}` });
  }
  return { count: conductors / 2, noun: 'pair', port: (index) => pairMode('D', 2 * index, 2 * index + 1) };
}
