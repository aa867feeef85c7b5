import { uniformLine } from '../../lines/uniform-line';
import { emptyNetwork } from '../../network/network';
import { InputError } from '../../problems';
import { LENGTH } from '../../units/dimension';
import { formatQuantity } from '../../units/format';
import { bounded } from '../bounded';
import { nominalValues } from '../draw';
import type { LineBlock } from '../schema/line-block';
import { conductorsOfSection } from '../section-lookup';
import type { BlockKind, BlockSolver, LoadedBlock } from './block-kind';

export const lineBlock: BlockKind<LineBlock, { section: string }> = {
  async load({ section, length }, path, context): Promise<LoadedBlock<{ section: string }>> {
    const { study, scope, space } = context;
    if (section === undefined) throw new InputError({ path: [...path, 'section'], cause: 'is missing' });
    const metres = bounded(scope, length, LENGTH, [...path, 'length']).read(nominalValues(space, scope));
    return {
      conductors: conductorsOfSection(study, section, [...path, 'section']),
      prepare: async () => {
        if (!(await context.section(section)).uniform) {
          throw new InputError({ path, cause: `section "${section}" depends on "along", and lines must be uniform` });
        }
        return { data: { section }, report: { summary: `${formatQuantity(metres, 'm')} of section ${section}.` } };
      },
    };
  },

  create(spec, data, path, { scope, shape: { conductors, frequencies, reference }, section }): BlockSolver {
    const model = section(data.section);
    const length = bounded(scope, spec.length, LENGTH, [...path, 'length']);
    const network = emptyNetwork(2 * conductors, frequencies, reference);
    const line: BlockSolver['line'] = ({ values }) => ({
      parameters: model.parameters(values, frequencies),
      length: length.read(values),
    });
    return {
      varies: model.varies || length.varies,
      line,
      solve: ({ values }) =>
        uniformLine(model.parameters(values, frequencies), length.read(values), reference, network),
    };
  },
};
