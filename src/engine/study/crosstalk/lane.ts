import { type ModalPort, pairMode, singleEnded } from '../../network/mixed-mode';

/** A pair of the link, or one conductor, driven at the near end and received at the far end. Counts from 1. */
export interface Lane {
  differential: boolean;
  number: number;
}

export function laneNoun(differential: boolean): string {
  return differential ? 'pair' : 'conductor';
}

export function laneCount(differential: boolean, conductors: number): number {
  return differential ? Math.floor(conductors / 2) : conductors;
}

/** From 0. */
export function conductorsOf({ differential, number }: Lane): number[] {
  return differential ? [2 * number - 2, 2 * number - 1] : [number - 1];
}

/** One port as it is, or the differential mode of two. Ports count from 0. */
export function modeOf([plus, minus]: readonly number[]): ModalPort {
  return minus === undefined ? singleEnded(plus) : pairMode('D', plus, minus);
}

export function endsOf(lane: Lane, conductors: number): { near: ModalPort; far: ModalPort } {
  const near = conductorsOf(lane);
  return { near: modeOf(near), far: modeOf(near.map((port) => port + conductors)) };
}
