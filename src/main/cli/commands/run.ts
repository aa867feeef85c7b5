import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { ReportRequest } from '../../../charts/report-request';
import { InputError } from '../../../engine/problems';
import type { StudyResult } from '../../../engine/study/result';
import { runStudy } from '../../../engine/study/run-study';
import { formatShare } from '../../../engine/units/format';
import { renderReport, reportFormatOf } from '../../reports/render-report';
import { isProjectName, share } from '../options';
import { withStudy } from '../study-file';
import { onStudyOrProject, type SourceOptions } from '../study-or-project';
import { EXIT, print, printError, printJson, printWarnings } from '../terminal';

interface RunOptions extends SourceOptions {
  json?: boolean;
  report?: string;
  minYield?: number;
}

async function runProject(path: string, { study: name, minYield, threads }: RunOptions): Promise<ReportRequest> {
  const project = await (await import('../project-file')).ProjectFile.read(path);
  const studies = project.studies(name);
  if (minYield !== undefined && !studies.some(({ specs }) => specs?.length)) {
    throw new InputError({ file: path, cause: '--min-yield needs a study with specs' });
  }
  const runs = (await project.withStudies(studies, threads, runStudy)).map((run) => ({ name: run.result.name, run }));
  return { scope: name !== undefined && runs.length === 1 ? 'study' : 'board', runs, design: project.design };
}

async function runStudyFile(path: string, { minYield, threads }: RunOptions): Promise<ReportRequest> {
  const run = await withStudy(path, threads, (study, host) => {
    if (minYield !== undefined && !study.specs?.length) {
      throw new InputError({ path: ['specs'], cause: 'is missing, and --min-yield needs specs to judge boards by' });
    }
    return runStudy(study, host);
  });
  return { scope: 'study', runs: [{ name: run.result.name, run }] };
}

function guardYield(results: readonly StudyResult[], minYield: number): void {
  for (const { name, yield: estimate } of results) {
    if (!estimate) continue;
    const wanted = formatShare(minYield);
    if (estimate.value < minYield) {
      printError(`${name}: the yield, ${formatShare(estimate.value)}, is under ${wanted}.`);
      process.exitCode = EXIT.lowYield;
    } else if (estimate.low < minYield) {
      printWarnings([`${name}: the yield's interval reaches down to ${formatShare(estimate.low)}, under ${wanted}.`]);
    }
  }
}

async function run(path: string, options: RunOptions): Promise<void> {
  const { json, report, minYield } = options;
  const format = report === undefined ? undefined : reportFormatOf(report);
  const request = await (isProjectName(path) ? runProject : runStudyFile)(path, options);
  if (report !== undefined && format) {
    (await import('../../files/write-whole')).writeWholeFile(report, await renderReport(request, format));
  }
  const results = request.runs.map((named) => named.run.result);
  if (json) {
    printJson(request.design ? { format: 1, name: request.design.name, studies: results } : results[0]);
  } else {
    const { describeRun } = await import('../summaries/run');
    print(request.runs.map((named) => describeRun(named.run)).join('\n\n\n'));
    if (report !== undefined) print(`\nReport: ${resolve(report)}`);
  }
  for (const { name, warnings } of results) {
    printWarnings(results.length > 1 ? warnings.map((warning) => `${name}: ${warning}`) : warnings);
  }
  if (minYield !== undefined) guardYield(results, minYield);
}

export function runCommand(command: Command): void {
  command
    .description("run a study, or all of a project's, and print the yield and statistics")
    .option('--json', 'print the whole result as JSON, and nothing else')
    .option('--report <file>', 'write a report: .html, .pdf, .xlsx or .csv')
    .option('--min-yield <share>', 'exit with status 3 if a yield is under this, such as 0.99', share);
  onStudyOrProject(command, run);
}
