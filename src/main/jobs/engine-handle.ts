import type { Progress } from '../../engine/study/host';
import { cancelled, errorOf, Mishap, OUT_OF_MEMORY } from '../failure';
import type { EngineMessage, EngineRequest, ProcessEnd, Spawn } from './messages';

export interface Watcher {
  signal: AbortSignal;
  progress(progress: Progress): void;
  keepModel(key: string, data: Uint8Array): void;
}

/** Chromium's exit code on Windows for a failed allocation. */
const WINDOWS_OUT_OF_MEMORY = 0xe0000008;

function mishapOf({ code, signal, stderr }: ProcessEnd): Mishap {
  if (/out of memory|allocation failed|\bOOM\b/i.test(stderr) || (code ?? 0) >>> 0 === WINDOWS_OUT_OF_MEMORY) {
    return new Mishap('out-of-memory', OUT_OF_MEMORY);
  }
  const how =
    signal === 'SIGKILL'
      ? 'was stopped from outside, perhaps by the system for lack of memory'
      : `crashed (${signal ?? `exit code ${code}`})`;
  const said = /^\w*Error\b.*$/m.exec(stderr)?.[0];
  return new Mishap('crashed', `The engine ${how}. The project is unharmed.${said ? ` ${said}` : ''}`);
}

/** An engine process, as main sees it. It takes one request at a time. */
export class EngineHandle {
  private readonly process: ReturnType<Spawn>;
  private current?: { watcher: Watcher; resolve(output: unknown): void; reject(error: Error): void };
  private end?: Mishap;

  constructor(spawn: Spawn) {
    this.process = spawn(
      (message) => this.receive(message),
      (end) => this.finish(mishapOf(end)),
    );
  }

  get isAlive(): boolean {
    return !this.end;
  }

  perform(request: EngineRequest, watcher: Watcher): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.end) throw this.end;
      this.current = { watcher, resolve, reject };
      this.process.send(request);
    });
  }

  /** Ends the process at once, whatever it is doing. */
  stop(): void {
    if (this.isAlive) this.process.kill();
    this.finish(cancelled());
  }

  private receive(message: EngineMessage): void {
    const { current } = this;
    if ('progress' in message) current?.watcher.progress(message.progress);
    else if ('model' in message) current?.watcher.keepModel(message.model.key, message.model.data);
    else {
      this.current = undefined;
      if ('output' in message) current?.resolve(message.output);
      else {
        current?.reject(errorOf(message.failure));
        // It may have lost a worker thread, or be left with no memory: the next request gets a new process.
        if (message.failure.kind === 'internal' || message.failure.kind === 'out-of-memory') this.stop();
      }
    }
  }

  private finish(end: Mishap): void {
    this.end ??= end;
    this.current?.reject(this.end);
    this.current = undefined;
  }
}
