import type { ComponentType } from 'react';
import type { BoardStudy } from '../../engine/board/design';
import { StudyTrust } from '../learning/trust-tabs';
import { SweepTab } from '../macromodel/sweep-tab';

export interface StudyTab {
  id: string;
  label: string;
  View: ComponentType<{ studyId: string }>;
  /** Default: every study. */
  suits?: (study: BoardStudy) => boolean;
}

/** The tabs that follow a study's own editors. */
export const STUDY_TABS: readonly StudyTab[] = [
  { id: 'sweep', label: 'Solver sweep', View: SweepTab },
  {
    id: 'trust',
    label: 'Can I trust it?',
    View: StudyTrust,
    suits: ({ link = [] }) => link.some(({ type }) => type === 'samples'),
  },
];
