import type { Problem } from '../problems';
import type { Host } from '../study/host';
import type { ThreadJob } from '../study/threads/pool';
import { placedProblems, type ReadSet } from './members';
import { type Measured, readMeasured } from './touchstone-set';

type Outcome<Value> = Value | { refused: readonly Problem[] };

function outcomeOf<Value>(name: string, work: () => Value): Outcome<Value> {
  try {
    return work();
  } catch (error) {
    return { refused: placedProblems(error, name) };
  }
}

export const touchstoneJob: ThreadJob<null, Outcome<{ name: string; bytes: Uint8Array }>, Outcome<Measured>> = {
  name: 'touchstone',
  start: () => (file) => ('refused' in file ? file : outcomeOf(file.name, () => readMeasured(file.bytes, file.name))),
};

/** Reads and assesses Touchstone files, each in whichever thread is free. */
export async function readInThreads(paths: readonly string[], host: Host): Promise<ReadSet<Measured>> {
  const read: ReadSet<Measured> = { members: [], refused: [] };
  const job = host.threads.open(touchstoneJob, null);
  try {
    await job.forEach(
      paths.length,
      (k) => outcomeOf(paths[k], () => ({ name: paths[k], bytes: host.files.read(paths[k]) })),
      (outcome, k) => {
        if ('refused' in outcome) read.refused.push(...outcome.refused);
        else read.members.push(outcome);
        host.progress({ stage: 'Reading files', done: k + 1, total: paths.length });
      },
    );
  } finally {
    job.close();
  }
  return read;
}
