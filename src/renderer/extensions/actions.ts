import type { NamedBytes } from '../../main/api/contract';
import { showReportDialog } from '../dashboard';
import { importData } from '../data/import-data';
import { newSection } from '../sections/new-section-dialog';

interface Actions {
  newSection?: () => void;
  /** Adds dropped files to the project's data; without any, asks for them. Gives the new data sets' ids. */
  importData?: (files?: NamedBytes[], pick?: 'files' | 'folder') => unknown;
  exportReport?: () => void;
}

/** What the tree, the menus and a drop ask of the features. */
export const ACTIONS: Actions = { newSection, importData, exportReport: showReportDialog };
