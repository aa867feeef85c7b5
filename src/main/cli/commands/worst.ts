import type { Command } from 'commander';
import { boardTable } from '../../../charts/results/run-tables';
import {
  differingSections,
  dimensionsTable,
  worstBoardName,
  worstBoardsTable,
} from '../../../charts/review/worst-boards';
import { InputError } from '../../../engine/problems';
import { worstBoardFiles } from '../../../engine/study/review/worst-boards';
import { worstBoardsOf } from '../../../engine/study/review/worst-order';
import { runStudy } from '../../../engine/study/run-study';
import { pathInside, writeWholeFiles } from '../../files/write-whole';
import { wholeNumber } from '../options';
import { plain } from '../run-summary';
import { withStudy } from '../study-file';
import { print, printJson, printWarnings } from '../terminal';

interface WorstOptions {
  count: number;
  out?: string;
  json?: boolean;
}

async function worst(path: string, { count, out, json }: WorstOptions): Promise<void> {
  const { run, boards, written } = await withStudy(path, undefined, async (study, host) => {
    if (!study.specs?.length)
      throw new InputError({ path: ['specs'], cause: 'is missing, so no board is worse than another' });
    const run = await runStudy({ ...study, method: { type: 'auto', ...study.method, rareFailures: false } }, host);
    const boards = worstBoardsOf(run, count);
    const written = out === undefined ? undefined : await worstBoardFiles(study, boards, run.result.method.seed, host);
    return { run, boards, written };
  });
  const { result } = run;
  const files = written?.files.map(({ name, text }) => ({ path: pathInside(out as string, name), bytes: text })) ?? [];
  writeWholeFiles(files);
  if (json) {
    const specs = result.specs.map(({ name, margin }) => ({ name, unit: margin.unit }));
    printJson({
      format: 1,
      name: result.name,
      specs,
      variables: result.variables,
      boards,
      files: files.map((file) => file.path),
    });
  } else {
    const [first] = boards;
    const tables = [
      boardTable(result, first.variables),
      ...differingSections(run, first).map((pair) => dimensionsTable(pair)),
    ];
    const parts = [
      plain(worstBoardsTable(run, boards), 3),
      ...tables.map((table) => table.rows.length > 0 && `${worstBoardName(first)}: ${table.title}\n${plain(table, 1)}`),
      written && `Wrote ${files.length} simulated boards, the nominal among them, to ${out}`,
    ];
    print(parts.filter(Boolean).join('\n\n'));
  }
  printWarnings([...new Set([...result.warnings, ...(written?.warnings ?? [])])]);
}

export function worstCommand(command: Command): void {
  command
    .description('list the boards with the least margin, and write their Touchstone files')
    .argument('<study>', 'a study file, with specs')
    .option('--count <n>', 'how many; a run keeps 8 for each spec', wholeNumber(1, 1000), 5)
    .option('--out <folder>', "write each one's link, and the nominal board's, as Touchstone at 50 Ω")
    .option('--json', 'print them as JSON, and nothing else')
    .action(worst);
}
