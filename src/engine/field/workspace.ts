/** Doubles kept between solves: 64 MB. A section that needs more spends its time on arithmetic anyway. */
const MOST_KEPT = 2 ** 23;

let kept = new Float64Array(0);
let wanted = 0;
let held: { key: string; value: unknown; mark: number } | undefined;

function takeBackTo(mark: number): void {
  if (wanted > kept.length && wanted <= MOST_KEPT) kept = new Float64Array(Math.min(MOST_KEPT, 2 * wanted));
  wanted = mark;
}

/** Starts a solve: every array that `borrow` gave before is taken back. */
export function clearWorkspace(): void {
  held = undefined;
  takeBackTo(0);
}

/**
 * The result of `make`, which may hold borrowed arrays. If the last call had the same key, and nothing has cleared the
 * workspace since, that call's result is given again, and only what was borrowed after it is taken back.
 */
export function reusedInWorkspace<T>(key: string, make: () => T): T {
  if (held?.key === key) {
    takeBackTo(held.mark);
    return held.value as T;
  }
  clearWorkspace();
  const value = make();
  if (wanted <= MOST_KEPT) held = { key, value, mark: wanted };
  return value;
}

/** Room for a large matrix, not cleared. Fresh memory for each would cost a solve a third of its time in page faults. */
export function borrow(count: number): Float64Array {
  wanted += count;
  return wanted <= kept.length ? kept.subarray(wanted - count, wanted) : new Float64Array(count);
}
