import type { ComponentType } from 'react';
import type { DataSet } from '../../engine/board/design';

import { KICAD_TAB } from '../kicad/kicad-tab';

import { FitTab } from '../learning/fit-tab';
import { isSampleSet } from '../learning/model-fields';
import { SetTrust } from '../learning/trust-tabs';

export interface DataTab {
  id: string;
  label: string;
  View: ComponentType<{ set: DataSet }>;
  suits: (set: DataSet) => boolean;
}

/** The tabs that follow a data set's own. */
export const DATA_TABS: readonly DataTab[] = [
  KICAD_TAB,
  { id: 'trust', label: 'Can I trust it?', View: SetTrust, suits: isSampleSet },
  { id: 'fit', label: 'Rational fit', View: FitTab, suits: ({ kind }) => kind === 'touchstone' },
];
