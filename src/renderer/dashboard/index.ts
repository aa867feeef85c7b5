export { CompareView } from './compare-view';
export { JobView } from './job-view';
export { showReportDialog } from './report-dialog';
export { RunView } from './run-view';
