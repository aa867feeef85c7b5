import type { KeptSignal, OutputInfo, Run } from '../../engine/study/result';

const DEGREES = 180 / Math.PI;

/** The kept boards' values of one output. */
export interface BoardValues {
  count: number;
  at(board: number, point: number): number;
}

export function pointCount({ complex, nominal }: KeptSignal): number {
  return nominal.length / (complex ? 2 : 1);
}

/** Degrees, of `count` complex values from `first` on, starting within half a turn of `near`. */
export function unwrappedPhase(values: ArrayLike<number>, first: number, count: number, near = 0): Float64Array {
  const phase = new Float64Array(count);
  let previous = near;
  for (let i = 0; i < count; i++) {
    const wrapped = DEGREES * Math.atan2(values[2 * (first + i) + 1], values[2 * (first + i)]);
    phase[i] = previous = wrapped + 360 * Math.round((previous - wrapped) / 360);
  }
  return phase;
}

export function boardValues(signal: KeptSignal | undefined, part: OutputInfo['part']): BoardValues {
  if (!signal) return { count: 0, at: () => NaN };
  const { boards, complex } = signal;
  const points = pointCount(signal);
  const count = boards.length / signal.nominal.length;
  if (!complex) return { count, at: (board, point) => boards[board * points + point] };
  if (part === 'phase') {
    const start = unwrappedPhase(signal.nominal, 0, 1)[0];
    const phases = Array.from({ length: count }, (_, board) => unwrappedPhase(boards, board * points, points, start));
    return { count, at: (board, point) => phases[board][point] };
  }
  return {
    count,
    at: (board, point) => {
      const re = boards[2 * (board * points + point)];
      const im = boards[2 * (board * points + point) + 1];
      return part === 'real' ? re : part === 'imag' ? im : Math.sqrt(re * re + im * im);
    },
  };
}

/** A kept board's margin to each spec. `board` is its place among the kept ones. */
export function keptMargins({ kept, result }: Run, board: number): number[] {
  return Array.from(kept.margins.subarray(board * result.specs.length, (board + 1) * result.specs.length));
}

export function keptVariables({ kept, result }: Run, board: number): number[] {
  return Array.from(kept.variables.subarray(board * result.variables.length, (board + 1) * result.variables.length));
}

export function keptBoardFails(run: Run, board: number): boolean {
  return keptMargins(run, board).some((margin) => !(margin >= 0));
}

export function boardName({ kept }: Run, board: number): string {
  return `Board ${kept.indices[board]}`;
}
