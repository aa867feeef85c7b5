import { modalEntry } from '../../network/mixed-mode';
import { InputError } from '../../problems';
import { skewOf } from '../../signal/skew';
import { TIME } from '../../units/dimension';
import { formatQuantity } from '../../units/format';
import { endsOf } from '../crosstalk/lane';
import { readNyquist } from './eye-settings';
import { namedLane } from './lane-name';
import type { OutputKind } from './output-kind';
import { readSettings } from './settings';

/** `Skew1`: how much later a differential signal leaves a pair's plus leg than its minus leg. */
export const skewOutputs: OutputKind = (name, context) => {
  const match = /^Skew(\d+)$/.exec(name);
  if (!match) return undefined;
  const { conductors, frequencies } = context.shape;
  const { lane } = namedLane('D', match[1], conductors);
  const hasRate = frequencies.length > 0 && context.study.eye?.symbolRate !== undefined;
  const top = hasRate ? readSettings(() => readNyquist(context)) : (frequencies.at(-1) ?? 0);
  const count = frequencies.findLastIndex((frequency) => frequency <= top * (1 + 1e-8)) + 1;
  if (frequencies[count - 1] === 0) throw new InputError({ cause: 'skew needs a frequency above 0 Hz' });
  const { near, far } = endsOf(lane, conductors);
  const [plus, minus] = far.map((leg) => ({ port: [leg], wave: new Float64Array(2 * frequencies.length) }));
  return {
    label: `intra-pair skew${conductors > 2 ? ` of pair ${lane.number}` : ''}`,
    dimension: TIME,
    axis: 'scalar',
    complex: false,
    needs: { link: 'near' },
    ...(count > 0 && { conditions: `plus leg after minus leg, up to ${formatQuantity(top, 'Hz')}` }),
    evaluate(board, out): void {
      modalEntry(board.link(), plus.port, near, plus.wave);
      modalEntry(board.link(), minus.port, near, minus.wave);
      out[0] = skewOf(frequencies, count, plus.wave, minus.wave);
    },
  };
};
