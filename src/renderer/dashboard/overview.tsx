import type { ReactNode } from 'react';
import { type DashboardProps, partsFor } from './dashboard-part';
import { OVERVIEW_PANELS } from './panels';

export function Overview(props: DashboardProps): ReactNode {
  return partsFor(OVERVIEW_PANELS, props).map(({ id, View }) => <View key={id} {...props} />);
}
