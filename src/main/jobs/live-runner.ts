import { cancelled } from '../failure';
import { EngineHandle, type Watcher } from './engine-handle';
import type { EngineRequest, Spawn } from './messages';

/** How long a request that nobody wants any more may hold up the others, before its process is replaced. */
const PATIENCE_MS = 3000;

interface Entry {
  channel: string;
  request: EngineRequest;
  watcher: Watcher;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** One warm process for the editors. Of the requests that wait on a channel, only the newest is run. */
export class LiveRunner {
  private readonly waiting = new Map<string, Entry>();
  private engine?: EngineHandle;
  private current?: Entry;
  private deadline?: NodeJS.Timeout;

  constructor(
    private readonly spawn: Spawn,
    private readonly patience: number = PATIENCE_MS,
  ) {}

  warmUp(): EngineHandle {
    if (!this.engine?.isAlive) this.engine = new EngineHandle(this.spawn);
    return this.engine;
  }

  run(channel: string, request: EngineRequest, watcher: Watcher): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const entry = { channel, request, watcher, resolve, reject };
      const older = [this.waiting.get(channel), this.current?.channel === channel ? this.current : undefined];
      for (const stale of older) if (stale) this.drop(stale);
      this.waiting.set(channel, entry);
      watcher.signal.addEventListener('abort', () => {
        this.drop(entry);
        reject(cancelled());
      });
      void this.serve();
    });
  }

  close(): void {
    for (const entry of this.waiting.values()) this.drop(entry);
    this.engine?.stop();
  }

  private drop(entry: Entry): void {
    if (entry === this.current) {
      this.deadline ??= setTimeout(() => this.engine?.stop(), this.patience);
    } else if (this.waiting.get(entry.channel) === entry) {
      this.waiting.delete(entry.channel);
      entry.reject(cancelled());
    }
  }

  private async serve(): Promise<void> {
    if (this.current) return;
    // A map's iterator also meets what is added on the way.
    for (const [channel, entry] of this.waiting) {
      this.waiting.delete(channel);
      this.current = entry;
      await this.warmUp().perform(entry.request, entry.watcher).then(entry.resolve, entry.reject);
      clearTimeout(this.deadline);
      this.deadline = undefined;
    }
    this.current = undefined;
  }
}
