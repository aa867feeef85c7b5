import type { ComponentType } from 'react';
import type { BoardStudy } from '../../engine/board/design';

export interface StudyTab {
  id: string;
  label: string;
  View: ComponentType<{ studyId: string }>;
  /** Default: every study. */
  suits?: (study: BoardStudy) => boolean;
}

/** The tabs that follow a study's own editors. */
export const STUDY_TABS: readonly StudyTab[] = [];
