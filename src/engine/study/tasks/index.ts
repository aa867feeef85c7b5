import { runTasks } from './runs';

/** All that the window can ask of an engine process. */
export const engineTasks = { ...runTasks };

export type EngineTasks = typeof engineTasks;
export type TaskName = keyof EngineTasks;
export type TaskInput<Name extends TaskName> = Parameters<EngineTasks[Name]['run']>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<EngineTasks[Name]['run']>>;
