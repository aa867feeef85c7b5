import { reflectionsOf } from '../../charts/results/reflections';
import type { DashboardPart } from './dashboard-part';
import { Details } from './details';
import { Overview } from './overview';
import { Smith } from './smith';

/** The dashboard's tabs, in order. */
export const DASHBOARD_TABS: readonly (DashboardPart & { label: string })[] = [
  { id: 'overview', label: 'Overview', View: Overview },
  { id: 'smith', label: 'Smith chart', View: Smith, applies: ({ run }) => reflectionsOf(run).length > 0 },
  { id: 'details', label: 'Details', View: Details },
];
