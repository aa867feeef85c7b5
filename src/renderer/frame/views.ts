import type { ComponentType } from 'react';
import { BoardView } from '../board/board-view';
import { CompareView } from '../dashboard/compare-view';
import { HistoryView } from '../dashboard/history-view';
import { JobView } from '../dashboard/job-view';
import { RunView } from '../dashboard/run-view';
import { DataSetView } from '../data/data-view';
import { SectionView } from '../sections/section-view';
import { LibraryView } from '../stackup/library-view';
import { StackupView } from '../stackup/stackup-view';
import type { Selection, SelectionOf } from '../store';
import { StudyView } from '../study/study-view';
import { VariablesView } from '../variables/variables-view';

type Views = { [Kind in Selection['kind']]: ComponentType<Omit<SelectionOf<Kind>, 'kind'>> };

/** What fills the centre for each kind of selection. A view is shown only while its item exists. */
export const VIEWS: Views = {
  board: BoardView,
  stackup: StackupView,
  library: LibraryView,
  section: SectionView,
  variables: VariablesView,
  data: DataSetView,
  study: StudyView,
  runs: HistoryView,
  run: RunView,
  job: JobView,
  compare: CompareView,
};
