export { CompareView } from './compare-view';
export { JobView } from './job-view';
export { RunView } from './run-view';
