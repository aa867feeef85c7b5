/** Doubles kept between solves: 64 MB. A section that needs more spends its time on arithmetic anyway. */
const MOST_KEPT = 2 ** 23;

let kept = new Float64Array(0);
let wanted = 0;

/** Starts a solve: every array that `borrow` gave before is taken back. */
export function clearWorkspace(): void {
  if (wanted > kept.length && wanted <= MOST_KEPT) kept = new Float64Array(Math.min(MOST_KEPT, 2 * wanted));
  wanted = 0;
}

/** Room for a large matrix, not cleared. Fresh memory for each would cost a solve a third of its time in page faults. */
export function borrow(count: number): Float64Array {
  wanted += count;
  return wanted <= kept.length ? kept.subarray(wanted - count, wanted) : new Float64Array(count);
}
