import { ImpossibleBoard, InputError } from '../../problems';
import type { FromWorker, ToWorker } from './messages';
import { THREAD_JOBS } from './thread-jobs';

type Work = (input: never) => unknown;

function describeFailure(error: unknown): FromWorker {
  if (error instanceof InputError) {
    return { kind: 'refused', problems: error.problems, impossible: error instanceof ImpossibleBoard };
  }
  return { kind: 'failed', message: error instanceof Error ? (error.stack ?? error.message) : String(error) };
}

async function start(name: string, setup: unknown): Promise<Work> {
  try {
    return await (await THREAD_JOBS[name]()).start(setup as never);
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** A worker thread's side of the pool. Returns the function that takes its messages. */
export function serveJobs(send: (message: FromWorker) => void): (message: ToWorker) => void {
  const jobs = new Map<number, Work>();
  const handle = async (message: ToWorker): Promise<void> => {
    if (message.kind === 'open') jobs.set(message.job, await start(message.name, message.setup));
    else if (message.kind === 'close') jobs.delete(message.job);
    else send({ kind: 'done', output: (jobs.get(message.job) as Work)(message.input as never) });
  };
  let queue = Promise.resolve();
  send({ kind: 'ready' });
  return (message) => {
    queue = queue.then(() => handle(message)).catch((error) => send(describeFailure(error)));
  };
}
