import type { Command } from 'commander';
import { InputError } from '../../../engine/problems';
import { runStudy } from '../../../engine/study/run-study';
import { formatShare } from '../../../engine/units/format';
import { share, wholeNumber } from '../options';
import { runSummary } from '../run-summary';
import { withStudy } from '../study-file';
import { EXIT, print, printError, printJson, printWarnings } from '../terminal';

interface RunOptions {
  json?: boolean;
  report?: string;
  minYield?: number;
  threads?: number;
}

async function run(path: string, { json, minYield, threads }: RunOptions): Promise<void> {
  const finished = await withStudy(path, threads, (study, host) => {
    if (minYield !== undefined && !study.specs?.length) {
      throw new InputError({ path: ['specs'], cause: 'is missing, and --min-yield needs specs to judge boards by' });
    }
    return runStudy(study, host);
  });
  const { result } = finished;
  if (json) printJson(result);
  else print(runSummary(finished));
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
