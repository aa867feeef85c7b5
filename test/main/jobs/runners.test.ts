import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Watcher } from '../../../src/main/jobs/engine-handle';
import { JobRunner } from '../../../src/main/jobs/job-runner';
import { LiveRunner } from '../../../src/main/jobs/live-runner';
import type { EngineRequest } from '../../../src/main/jobs/messages';
import { childSpawner } from '../../../src/main/jobs/spawn-child';
import { isRunning } from './processes';

const spawn = childSpawner(join(import.meta.dirname, 'unruly-engine.mjs'), ['--max-old-space-size=32']);

const request = (name: string, input?: unknown): EngineRequest => ({
  kind: 'task',
  name,
  input,
  lane: 'job',
});
const watcher = (parts: Partial<Watcher> = {}): Watcher => ({
  signal: new AbortController().signal,
  progress: () => {},
  keepModel: () => {},
  ...parts,
});

function closedAfter<Runner extends { close(): void }>(runner: Runner): Runner {
  onTestFinished(() => runner.close());
  return runner;
}

test('a crash, a lack of memory and bad input are told apart, and the next job runs', async () => {
  const jobs = closedAfter(new JobRunner(spawn));
  const run = (name: string, input?: unknown): Promise<unknown> => jobs.run(request(name, input), watcher());
  await expect(run('crash')).rejects.toMatchObject({
    kind: 'crashed',
    message: expect.stringContaining('exit code 7'),
  });
  await expect(run('hoard')).rejects.toMatchObject({ kind: 'out-of-memory' });
  await expect(run('refuse')).rejects.toMatchObject({ problems: [{ path: ['link', 0], cause: 'no' }] });
  await expect(run('echo', Float64Array.of(1, 2))).resolves.toMatchObject({ input: Float64Array.of(1, 2) });
});

test('cancelling ends a job that never yields', async () => {
  const controller = new AbortController();
  let pid = 0;
  const progress: Watcher['progress'] = ({ stage }) => {
    pid = Number(stage);
    controller.abort();
  };
  const job = closedAfter(new JobRunner(spawn)).run(request('spin'), watcher({ signal: controller.signal, progress }));
  await expect(job).rejects.toMatchObject({ kind: 'cancelled' });
  await expect.poll(() => isRunning(pid), { timeout: 10_000 }).toBe(false);
});

test('more jobs than may run at once all get their turn, each in its own process', async () => {
  const jobs = closedAfter(new JobRunner(spawn));
  const outputs = await Promise.all([0, 1, 2, 3, 4].map((n) => jobs.run(request('echo', n), watcher())));
  expect(outputs).toMatchObject([0, 1, 2, 3, 4].map((input) => ({ input })));
  expect(new Set(outputs.map((output) => (output as { pid: number }).pid)).size).toBe(5);
});

test('of a burst of live requests the first and the last are answered, and other channels are not disturbed', async () => {
  const live = closedAfter(new LiveRunner(spawn, 60_000));
  const channels = ['drag', 'drag', 'other', 'drag', 'drag'];
  const results = await Promise.allSettled(
    channels.map((channel, n) => live.run(channel, request('echo', n), watcher())),
  );
  const answers = results.map((result) => (result.status === 'fulfilled' ? result.value : result.reason.kind));
  const { pid } = answers[0];
  expect(answers).toEqual([{ input: 0, pid }, 'cancelled', { input: 2, pid }, 'cancelled', { input: 4, pid }]);
});

test('the warm process is replaced when it crashes, or is stuck on a stale request', async () => {
  const live = closedAfter(new LiveRunner(spawn, 50));
  await expect(live.run('drag', request('crash'), watcher())).rejects.toMatchObject({ kind: 'crashed' });
  const [stuck, next] = ['spin', 'echo'].map((name) => live.run('drag', request(name, 1), watcher()));
  await expect(stuck).rejects.toMatchObject({ kind: 'cancelled' });
  await expect(next).resolves.toMatchObject({ input: 1 });
});

test('the warm process is kept after bad input, and replaced after a fault of its own', async () => {
  const live = closedAfter(new LiveRunner(spawn));
  const run = (name: string) => live.run('drag', request(name), watcher());
  const first = await run('echo');
  await expect(run('refuse')).rejects.toThrow('no');
  expect(await run('echo')).toEqual(first);
  await expect(run('fail')).rejects.toMatchObject({ kind: 'internal' });
  expect(await run('echo')).not.toEqual(first);
});
