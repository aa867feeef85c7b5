import type { BoardStudy } from '../../engine/board/design';
import type { KeyPath } from '../../engine/problems';

export interface StudyProps {
  study: BoardStudy;
  /** Where the design has the study. */
  path: KeyPath;
  /** Of its link. */
  conductors: number;
}
