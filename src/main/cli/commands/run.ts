import { resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../../engine/problems';
import { runStudy } from '../../../engine/study/run-study';
import { formatShare } from '../../../engine/units/format';
import { writeWholeFile } from '../../files/write-whole';
import { renderReport, reportFormatOf } from '../../reports/render-report';
import { share, wholeNumber } from '../options';
import { withStudy } from '../study-file';
import { EXIT, print, printError, printJson, printWarnings } from '../terminal';

interface RunOptions {
  json?: boolean;
  report?: string;
  minYield?: number;
  threads?: number;
}

async function run(path: string, { json, report, minYield, threads }: RunOptions): Promise<void> {
  const format = report === undefined ? undefined : reportFormatOf(report);
  const finished = await withStudy(path, threads, (study, host) => {
    if (minYield !== undefined && !study.specs?.length) {
      throw new InputError({ path: ['specs'], cause: 'is missing, and --min-yield needs specs to judge boards by' });
    }
    return runStudy(study, host);
  });
  const { result } = finished;
  if (report !== undefined && format) {
    writeWholeFile(
      report,
      await renderReport({ scope: 'study', runs: [{ name: result.name, run: finished }] }, format),
    );
  }
  if (json) printJson(result);
  else print((await import('../run-summary')).runSummary(finished));
  if (report !== undefined && !json) print(`\nReport: ${resolve(report)}`);
  printWarnings(result.warnings);
  if (minYield !== undefined && result.yield && result.yield.value < minYield) {
    printError(`The yield, ${formatShare(result.yield.value)}, is under ${formatShare(minYield)}.`);
    process.exitCode = EXIT.lowYield;
  }
}

export function runCommand(command: Command): void {
  command
    .description('run a study, and print its yield and statistics')
    .argument('<study>', 'a study file')
    .option('--json', 'print the whole result as JSON, and nothing else')
    .option('--report <file>', 'write a report: .html, .pdf, .xlsx or .csv')
    .option('--min-yield <share>', 'exit with status 3 if the yield is under this, such as 0.99', share)
    .option('--threads <count>', 'threads to compute on; the result is the same on any', wholeNumber(1, 256))
    .action(run);
}
