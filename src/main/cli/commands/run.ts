import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { ReportRequest } from '../../../charts/report-request';
import { InputError } from '../../../engine/problems';
import type { StudyResult } from '../../../engine/study/result';
import { runStudy } from '../../../engine/study/run-study';
import { formatShare } from '../../../engine/units/format';
import { renderReport, reportFormatOf } from '../../reports/render-report';
import { share, wholeNumber } from '../options';
import { withStudy } from '../study-file';
import { EXIT, print, printError, printJson, printWarnings } from '../terminal';

interface RunOptions {
  json?: boolean;
  report?: string;
  minYield?: number;
  study?: string;
  threads?: number;
}

const isProject = (path: string): boolean => /\.sigmaline$/i.test(path);

async function runStudyFile(path: string, { study: name, minYield, threads }: RunOptions): Promise<ReportRequest> {
  if (name !== undefined) throw new InputError({ file: path, cause: '--study picks from a .sigmaline project' });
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
  if (isProject(path) && (await (await import('../project-node')).handedToPinnedNode(path))) return;
  const request = isProject(path)
    ? await (await import('../run-project')).runProject(path, { ...options, needsSpecs: minYield !== undefined })
    : await runStudyFile(path, options);
  if (report !== undefined && format) {
    (await import('../../files/write-whole')).writeWholeFile(report, await renderReport(request, format));
  }
  const results = request.runs.map((named) => named.run.result);
  if (json) {
    printJson(request.design ? { format: 1, name: request.design.name, studies: results } : results[0]);
  } else {
    const { runSummary } = await import('../run-summary');
    print(request.runs.map((named) => runSummary(named.run)).join('\n\n\n'));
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
    .argument('<file>', 'a study, or a .sigmaline project')
    .option('--json', 'print the whole result as JSON, and nothing else')
    .option('--report <file>', 'write a report: .html, .pdf, .xlsx or .csv')
    .option('--min-yield <share>', 'exit with status 3 if a yield is under this, such as 0.99', share)
    .option('--study <name>', 'run only this study of the project')
    .option('--threads <count>', 'threads to compute on; the result is the same on any', wholeNumber(1, 256))
    .action(run);
}
