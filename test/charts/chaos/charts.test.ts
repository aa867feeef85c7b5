import { expect, test } from 'vitest';
import { sharesChart, sharesOverSweepChart } from '../../../src/charts/chaos/spread-charts';
import { densityPoints, verificationHeadlines } from '../../../src/charts/chaos/verification';
import { outputView } from '../../../src/charts/results/output-view';
import { spreadRows } from '../../../src/main/cli/summaries/spread';
import { expansionSection, spreadSection } from '../../../src/main/reports/sections/chaos';
import { expectClose } from '../../support/close';
import { run } from '../../support/study';

/** The two resistors' variances are as 1 to 9. */
const study = (method) => ({
  variables: { small: { nominal: 10, tolerance: 0.3 }, large: { nominal: 10, tolerance: 0.9 } },
  link: [{ type: 'series', r: 'small + large' }],
  frequencies: { start: 1e8, stop: 9e8, points: 9 },
  outputs: ['S21'],
  method: { samples: 512, ...method },
});
const [chaos, direct] = await Promise.all(
  [{ type: 'galerkin', order: 2 }, { type: 'monte-carlo' }].map((method) => run(study(method))),
);

test('the bars are ranked, and the stack is full', () => {
  const { rows } = sharesChart(outputView(direct, 'S21'), 3).table();
  expect(rows.map(([name]) => name)).toEqual(['large', 'small']);
  expectClose(
    rows.flatMap((row) => row.slice(1)),
    [0.9, 0.9, 0.1, 0.1],
    2e-3,
  );
  expectClose([sharesOverSweepChart(outputView(chaos, 'S21'), false).table().rows[0].at(-1)], [1], 2e-3);
  expect(spreadRows(chaos)[0][2]).toBe('large 90 %, small 10 %');
});

test('a verification gives both times, and a density in each third of the sweep', () => {
  const views = [outputView({ ...chaos, seconds: 0.25 }, 'S21'), outputView({ ...direct, seconds: 12 }, 'S21')];
  const [gap, ...times] = verificationHeadlines(...views).map(({ value }) => value);
  expect(times).toEqual(['250 ms', '12 s']);
  expect(Number.parseFloat(gap)).toBeLessThan(0.01);
  expect(densityPoints(views[0], 4).map((point) => Math.floor(point / 3))).toEqual([0, 1, 2]);
  expect(densityPoints(views[0], 4)).toContain(4);
});

test('a report explains the spread of any run, and the expansion only of a run that has one', () => {
  expect(spreadSection.blocks({ run: direct }).map(({ kind }) => kind)).toEqual(['text', 'charts', 'figures']);
  expect(expansionSection.blocks({ run: direct })).toEqual([]);
  expect(expansionSection.blocks({ run: chaos })[0].table.rows).toContainEqual([
    'Augmented link',
    '6 conductors, solved once',
  ]);
});

test('two variables that each lead one output do not share a colour', async () => {
  const both = await run({
    ...study({ type: 'monte-carlo' }),
    variables: { lag: { nominal: '100 ps', tolerance: '10 %' }, r: { nominal: 50, tolerance: '10 %' } },
    link: [
      { type: 'series', r: 'r' },
      { type: 'delay', time: 'lag' },
    ],
    outputs: ['S21', 'phase(S21)'],
  });
  const [level, phase] = ['S21', 'phase(S21)'].map(
    (name) => sharesOverSweepChart(outputView(both, name), false).source.plot.layers[0],
  );
  expect([level.name, phase.name]).toEqual(['r', 'lag']);
  expect(level.colour).not.toBe(phase.colour);
});
