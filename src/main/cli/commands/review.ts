import type { Command } from 'commander';
import { share } from '../options';
import { anotherRange, answerReview, type GivenRange, type ReviewOptions, withReviewOptions } from '../review-command';

export function centreCommand(command: Command): void {
  command
    .description('find the nominals that give the best yield')
    .requiredOption('--move <name=from:to>', 'a nominal that may move, and how far; repeat it for more', anotherRange);
  withReviewOptions(command).action((path: string, options: ReviewOptions & { move: GivenRange[] }) =>
    answerReview(path, { kind: 'centring', move: options.move }, options),
  );
}

export function budgetCommand(command: Command): void {
  command
    .description('give the yield with each tolerance halved and doubled, and the loosest set that meets a target')
    .option('--target <share>', 'the yield to meet, such as 99.9%', share, 0.99)
    .option('--hold <names>', 'variables whose tolerances must stay, such as dk,copper');
  withReviewOptions(command).action((path: string, options: ReviewOptions & { target: number; hold?: string }) => {
    const hold = options.hold?.split(',').map((name) => name.trim());
    return answerReview(path, { kind: 'budget', target: Number(options.target.toPrecision(10)), hold }, options);
  });
}

export function sweepCommand(command: Command): void {
  command
    .description('give the yield against one or two nominals')
    .requiredOption('--over <name=from:to[:points]>', 'a nominal and its range; twice for a map', anotherRange);
  withReviewOptions(command).action((path: string, options: ReviewOptions & { over: GivenRange[] }) =>
    answerReview(path, { kind: 'sweep', axes: options.over }, options),
  );
}
