import { simulateAhead } from '../../engine/random/laws/fit-laws';

/** Spreads over the window's idle time what would otherwise freeze it at the first histogram. */
export function prepareLaws(steps = simulateAhead()): void {
  window.requestIdleCallback?.(() => {
    if (!steps.next().done) prepareLaws(steps);
  });
}
