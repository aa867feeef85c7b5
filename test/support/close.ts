import { expect } from 'vitest';

/** The largest difference between two lists of numbers, or two networks. NaN if either holds one. */
export function largestDifference(found, wanted) {
  const [a, b] = [found.s ?? found, wanted.s ?? wanted];
  expect(a.length).toBe(b.length);
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

export function expectClose(found, wanted, tolerance) {
  expect(largestDifference(found, wanted)).toBeLessThanOrEqual(tolerance);
}

export function expectRelative(found, wanted, tolerance) {
  expect(Math.abs(found / wanted - 1), `${found} against ${wanted}`).toBeLessThanOrEqual(tolerance);
}
