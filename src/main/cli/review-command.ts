import { dirname, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../engine/problems';
import { withChanges } from '../../engine/study/review/levers';
import { type RequestOf, reviewRequestSchema } from '../../engine/study/review/requests';
import type { ReviewResult } from '../../engine/study/review/review-result';
import { reviewStudy } from '../../engine/study/review/review-study';
import { runStudy } from '../../engine/study/run-study';
import { validate } from '../../engine/study/schema/validate';
import { type FileToWrite, writeWholeFiles } from '../files/write-whole';
import { renderReport, reportFormatOf } from '../reports/render-report';
import { wholeNumber } from './options';
import { withStudy } from './study-file';
import { print, printJson, printWarnings } from './terminal';

export interface ReviewOptions {
  json?: boolean;
  out?: string;
  report?: string;
  boards?: number;
  threads?: number;
}

export type GivenRange = RequestOf<'sweep'>['axes'][number];

/** Parses one more `NAME=FROM:TO` or `NAME=FROM:TO:POINTS`. */
export function anotherRange(text: string, before: GivenRange[] = []): GivenRange[] {
  const [, name, from, to, points] = /^\s*([^=\s]+)\s*=([^:]+):([^:]+)(?::\s*(\d+))?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be a name and its range, such as width=110um:140um.');
  // Only 0 needs no unit.
  const end = (typed: string): string | number => (Number(typed) === 0 ? 0 : typed.trim());
  return [...before, { name, from: end(from), to: end(to), ...(points && { points: Number(points) }) }];
}

export function withReviewOptions(command: Command): Command {
  return command
    .argument('<study>', 'a study file, with specs')
    .option('--json', 'print the result as JSON, and nothing else')
    .option('--out <study>', 'write the study with the change applied')
    .option('--report <file>', "write the study's report with this in it: .html, .pdf, .xlsx or .csv")
    .option('--boards <count>', 'boards to judge each design on; default: chosen', wholeNumber(256, 2 ** 20))
    .option('--threads <count>', 'threads to compute on; the result is the same on any', wholeNumber(1, 256));
}

async function reviewText(review: ReviewResult): Promise<string> {
  const { reviewSummary } = await import('../../charts/review/review-summary');
  const { sweepTable } = await import('../../charts/review/review-tables');
  const { plain } = await import('./run-summary');
  const { title, headlines, table, method } = reviewSummary(review);
  const verdict = headlines.map(({ label, value, detail }) => `${label}: ${value} (${detail})`);
  const parts = [
    [title, ...verdict].join('\n'),
    'axes' in review && plain(sweepTable(review), 1),
    plain(table, 1),
    method,
  ];
  return parts.filter(Boolean).join('\n\n');
}

/** What `centre`, `budget` and `sweep` do once each has made its request. */
export async function answerReview(
  path: string,
  asked: object,
  { json, out, report, boards, threads }: ReviewOptions,
): Promise<void> {
  const request = validate(reviewRequestSchema, { ...asked, boards });
  const format = report === undefined ? undefined : reportFormatOf(report);
  const { study, run, review } = await withStudy(path, threads, async (study, host) => {
    const run = format && (await runStudy(study, host));
    return { study, run, review: await reviewStudy(study, request, host, run?.result.yield) };
  });
  const { cautions, worthApplying } = (await import('../../charts/review/review-summary')).reviewSummary(review);
  const files: FileToWrite[] = [];
  if (out !== undefined) {
    const text = JSON.stringify(worthApplying ? withChanges(study, review.proposal.changes) : study, null, 2);
    if (dirname(resolve(out)) !== dirname(resolve(path)) && /"(file|files|table)":/.test(text)) {
      throw new InputError({
        file: out,
        cause: 'the study names files beside it, so --out must be in the same folder',
      });
    }
    if (!worthApplying) cautions.push(`No change does what was asked, so ${out} holds the study as it is.`);
    files.push({ path: out, bytes: `${text}\n` });
  }
  if (run && format && report !== undefined) {
    run.attachments.reviews = { [request.kind]: review };
    files.push({
      path: report,
      bytes: await renderReport({ scope: 'study', runs: [{ name: study.name, run }] }, format),
    });
  }
  writeWholeFiles(files);
  if (json) printJson({ format: 1, name: study.name, ...review });
  else print([await reviewText(review), ...files.map((file) => `Wrote ${resolve(file.path)}`)].join('\n\n'));
  printWarnings(cautions);
}
