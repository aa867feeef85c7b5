import type { Run } from './result';
import type { ThreadPool } from './threads/pool';

/** Gives memory of exactly `size` bytes. */
export type Room = (size: number) => Uint8Array;

/** The files that a study names: a folder on disk, or the data in a project. Paths use "/". */
export interface FileSource {
  /** Throws an `InputError` that names the file if it is missing. A source that must copy may do so into `room`. */
  read(path: string, room?: Room): Uint8Array;
  /** The paths that match a glob, in natural order ("run2" before "run10"); each can be given to `read`. */
  list(glob: string): string[];
  /** SHA-256, in hexadecimal. A caller that has just read the file gives its `bytes`, which spares reading it again. */
  hash(path: string, bytes?: Uint8Array): string;
}

/** Keeps what is costly to learn. A project stores it; the command line forgets it. Values are plain data. */
export interface ModelStore {
  get(key: string): Promise<unknown>;
  put(key: string, value: unknown): Promise<void>;
}

export interface Progress {
  /** What is going on, such as "Fitting section pair". */
  stage: string;
  done: number;
  total: number;
  /** The result so far. */
  partial?: Run;
}

/** All that the engine needs from the world outside it. */
export interface Host {
  files: FileSource;
  models: ModelStore;
  threads: ThreadPool;
  /** Whether anyone looks at `Progress.partial`, which takes time to make. */
  wantsPartialResults: boolean;
  progress(progress: Progress): void;
}

/** For a host with nowhere to keep models. */
export function forgetfulStore(): ModelStore {
  return { get: async () => undefined, put: async () => {} };
}
