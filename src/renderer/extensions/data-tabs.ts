import type { ComponentType } from 'react';
import type { DataSet } from '../../engine/board/design';
import { KICAD_TAB } from '../kicad/kicad-tab';

export interface DataTab {
  id: string;
  label: string;
  View: ComponentType<{ set: DataSet }>;
  suits: (set: DataSet) => boolean;
}

/** The tabs that follow a data set's own. */
export const DATA_TABS: readonly DataTab[] = [KICAD_TAB];
