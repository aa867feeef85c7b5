import type { SolveContext } from '../context';
import type { OutputPlan } from '../outputs/output-plan';
import type { PreparedStudy } from '../prepare-study';
import { type BoardModel, StudySolver } from '../study-solver';
import type { ThreadJob } from '../threads/pool';
import { type Batch, type BatchRange, BatchSolver } from './batch';
import { BoardSource, type Sampling } from './board-source';

export interface SamplingSetup<Source> {
  source: Source;
  sampling: Sampling;
  firstPhases: number[];
}

/** Draws boards from the model that `Source`, which is plain data, describes. */
export type SamplingJob<Source> = ThreadJob<SamplingSetup<Source>, BatchRange, Batch>;

export function samplingJob<Source>(
  name: string,
  build: (source: Source) => Promise<{ model: BoardModel; context: SolveContext; plan: OutputPlan }>,
): SamplingJob<Source> {
  return {
    name,
    async start({ source, sampling, firstPhases }): Promise<(range: BatchRange) => Batch> {
      const { model, context, plan } = await build(source);
      const boards = new BoardSource(context, sampling);
      const solver = new BatchSolver(model, context, plan, firstPhases);
      return (range) => solver.solve(range, (index) => boards.draw(index));
    },
  };
}

export const directSampling: SamplingJob<PreparedStudy> = samplingJob('directSampling', async (prepared) => {
  const model = await StudySolver.create(prepared);
  return { model, context: model.context, plan: model.plan };
});
