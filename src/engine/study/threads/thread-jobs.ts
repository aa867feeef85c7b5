import type { ThreadJob } from './pool';

/** Every job that a worker can be given, by name. Each is loaded when first needed. */
export const THREAD_JOBS: Readonly<Record<string, () => Promise<ThreadJob<never, never, unknown>>>> = {
  touchstone: async () => (await import('../../sets/read-in-threads')).touchstoneJob,
  field: async () => (await import('../sections/solve-job')).fieldJob,
  directSampling: async () => (await import('../sampling/sampling-job')).directSampling,
  boardScores: async () => (await import('../review/scoring-job')).boardScores,
  chosenBoards: async () => (await import('../methods/chaos/chosen-boards')).chosenBoards,
  galerkinSlices: async () => (await import('../methods/chaos/galerkin-attempt')).galerkinSlices,
  surrogateSampling: async () => (await import('../methods/chaos/surrogate')).surrogateSampling,
};
