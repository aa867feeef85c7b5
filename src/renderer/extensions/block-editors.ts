import type { BlockOf, BlockType } from '../../engine/study/schema/block';
import type { BlockEditor } from '../link/block-editor';
import { macromodelEditor, samplesEditor, touchstoneEditor } from '../link/file-editors';
import { lineEditor } from '../link/line-editor';
import { delayEditor, seriesEditor, shuntEditor, stubEditor } from '../link/lumped-editors';

/** In the order of the menu that adds a block. */
export const BLOCK_EDITORS: { [Type in BlockType]: BlockEditor<BlockOf<Type>> } = {
  line: lineEditor,
  touchstone: touchstoneEditor,
  series: seriesEditor,
  shunt: shuntEditor,
  delay: delayEditor,
  stub: stubEditor,
  samples: samplesEditor,
  macromodel: macromodelEditor,
};
