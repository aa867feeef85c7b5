import type { Watcher } from '../jobs/engine-handle';
import type { ErrandInput, ErrandName, ErrandOutput } from '../jobs/errands';
import { JobRunner } from '../jobs/job-runner';
import { LiveRunner } from '../jobs/live-runner';
import type { EngineRequest, Spawn } from '../jobs/messages';
import type { Project } from '../projects/project';
import type { TaskRequest } from './contract';
import type { Call } from './dispatcher';

type Runner = (request: EngineRequest, watcher: Watcher) => Promise<unknown>;

/** A page's engine processes, which see its open project. */
export class Engines {
  private readonly jobs: JobRunner;
  private readonly editors: LiveRunner;
  private readonly running = new Map<AbortController, 'job' | 'live'>();

  constructor(
    spawn: Spawn,
    private readonly openProject: () => Project | undefined,
  ) {
    this.jobs = new JobRunner(spawn);
    this.editors = new LiveRunner(spawn);
  }

  get hasJobs(): boolean {
    return [...this.running.values()].includes('job');
  }

  warmUp(): void {
    this.jobs.warmUp();
    this.editors.warmUp();
  }

  job(request: TaskRequest, call: Call): Promise<unknown> {
    return this.perform('task', request, call, 'job', (...work) => this.jobs.run(...work));
  }

  live(request: TaskRequest & { channel: string }, call: Call): Promise<unknown> {
    return this.perform('task', request, call, 'live', (...work) => this.editors.run(request.channel, ...work));
  }

  errand<Name extends ErrandName>(task: Name, input: ErrandInput<Name>, call: Call): Promise<ErrandOutput<Name>> {
    const output = this.perform('errand', { task, input }, call, 'job', (...work) => this.jobs.run(...work));
    return output as Promise<ErrandOutput<Name>>;
  }

  cancelAll(): void {
    for (const controller of this.running.keys()) controller.abort();
  }

  close(): void {
    this.cancelAll();
    this.jobs.close();
    this.editors.close();
  }

  private async perform(
    kind: EngineRequest['kind'],
    { task, input, files = [] }: TaskRequest,
    call: Call,
    lane: 'job' | 'live',
    run: Runner,
  ): Promise<unknown> {
    const project = this.openProject();
    const view = project && {
      path: project.path,
      files: [...project.design.data.flatMap((set) => set.files), ...files],
    };
    const controller = new AbortController();
    if (call.signal.aborted) controller.abort();
    call.signal.addEventListener('abort', () => controller.abort());
    this.running.set(controller, lane);
    const keepModel = (key: string, data: Uint8Array): void => {
      try {
        project?.putModel(key, data);
      } catch {
        // A read-only file or a full disk: the model is learned again when it is next needed.
      }
    };
    try {
      const request = { kind, name: task, input, project: view, wantsPartialResults: lane === 'job' };
      return await run(request, { signal: controller.signal, progress: call.progress, keepModel });
    } finally {
      this.running.delete(controller);
    }
  }
}
