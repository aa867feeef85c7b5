import type { ComponentType } from 'react';
import { BoardView } from '../board/board-view';
import { CompareView, JobView, RunView } from '../dashboard';
import type { Selection, SelectionOf } from '../store';

type Views = { [Kind in Selection['kind']]?: ComponentType<Omit<SelectionOf<Kind>, 'kind'>> };

/** What fills the centre for each kind of selection. A view is shown only while its item exists. */
export const VIEWS: Views = {
  board: BoardView,
  run: RunView,
  job: JobView,
  compare: CompareView,
};
