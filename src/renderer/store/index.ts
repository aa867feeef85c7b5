export { type Answer, useAnswer, useLiveTask } from './answers';
export { type EditOptions, edit, perform, redo, replaceDesign, undo } from './history';
export { type Job, runJob, trackJob, useJob, useJobs } from './jobs';
export { attempt, notify, problemsOf } from './notices';
export { currentDesign, select, useDesign, useProject, useRuns, useSelection } from './project';
export { annotateRun, deleteRun, runStudy, useIsStale, useRun } from './runs';
export type { Selection, SelectionOf } from './selection';
export { changeSettings, useLengthUnit, useSettings, useTheme } from './settings';
