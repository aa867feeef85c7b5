import type { DashboardPart } from './dashboard-part';
import { Explorer } from './explorer';
import { Specs, Verdict } from './verdict';

/** The overview, from the top down. */
export const OVERVIEW_PANELS: readonly DashboardPart[] = [
  { id: 'verdict', View: Verdict },
  { id: 'specs', View: Specs, applies: ({ run }) => run.result.specs.length > 0 },
  { id: 'explorer', View: Explorer },
];
