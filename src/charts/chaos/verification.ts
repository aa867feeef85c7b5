import type { Run } from '../../engine/study/result';
import { formatPerCent, formatQuantity } from '../../engine/units/format';
import type { ChartSpec } from '../chart-spec';
import type { Layer } from '../plot/layers';
import { plotChart } from '../plot-chart';
import { boardCurve, limitLayers, shownValues, sweepChart } from '../results/bands-chart';
import { distributionAt, equalEdges, sharesBetween } from '../results/distribution';
import { BIN_SHARE_AXIS, limitRules } from '../results/distribution-charts';
import { describePoint, type OutputView, variesAt } from '../results/output-view';
import type { Headline } from '../results/verdict';
import { counted, formatInterval, formatYield, methodName } from '../results/wording';

// In each function `chaos` is an output of a run by polynomial chaos, and `direct` the same of its Monte Carlo check.

const CURVES = 100;
const DENSITIES = 3;
const BINS = 32;

/** The point of the widest spread in each third of the sweep, with `picked` in place of its own third's. */
export function densityPoints(chaos: OutputView, picked: number): number[] {
  const widest = new Map<number, number>();
  const thirdOf = (point: number): number => Math.floor((DENSITIES * point) / chaos.std.length);
  for (let point = 0; point < chaos.std.length; point++) {
    if (chaos.std[point] >= chaos.std[widest.get(thirdOf(point)) ?? point]) widest.set(thirdOf(point), point);
  }
  return [...widest.set(thirdOf(picked), picked).values()].filter((point) => variesAt(chaos, point));
}

/** The expansion's ±3σ and Monte Carlo's, over some of Monte Carlo's boards. `marks` are the points of the densities. */
export function verifiedBandsChart(
  chaos: OutputView,
  direct: OutputView,
  log: boolean,
  marks: readonly number[],
): ChartSpec {
  const x = chaos.sweep?.values ?? [];
  const sigmas = (view: OutputView, style: { name: string; colour: 'accent' | 1; dashed?: boolean }): Layer[] =>
    [3, -3].map((count) => {
      const linear = Float64Array.from(view.mean, (mean, point) => mean + count * view.std[point]);
      return {
        kind: 'curve',
        ...style,
        name: `${style.name} ${count > 0 ? '+' : '−'}3σ`,
        x,
        y: shownValues(view, linear),
      };
    });
  const curves = Array.from({ length: Math.min(CURVES, direct.boards.count) }, (_, board) => ({
    x,
    y: boardCurve(direct, board),
  }));
  return sweepChart(chaos, `${chaos.name}: polynomial chaos and Monte Carlo`, log, [
    { kind: 'family', name: `${curves.length} solved boards`, colour: 'muted', curves },
    ...sigmas(chaos, { name: 'Chaos', colour: 'accent' }),
    ...sigmas(direct, { name: 'Monte Carlo', colour: 1, dashed: true }),
    { kind: 'curve', name: 'Nominal', colour: 'ink', x, y: shownValues(chaos, chaos.nominal), width: 1.3 },
    ...marks.map(
      (point): Layer => ({ kind: 'rule', name: 'Densities', axis: 'x', at: x[point], dashed: true, decoration: true }),
    ),
    ...limitLayers(chaos),
  ]);
}

/** Both runs in the same bins: Monte Carlo as bars, and the expansion as a line. */
export function verifiedDensityChart(chaos: OutputView, direct: OutputView, point: number): ChartSpec {
  const [expanded, solved] = [distributionAt(chaos, point), distributionAt(direct, point)];
  const edges = equalEdges(
    [Math.min(expanded.range[0], solved.range[0]), Math.max(expanded.range[1], solved.range[1])],
    BINS,
  );
  const centres = edges.subarray(1).map((edge, bin) => (edge + edges[bin]) / 2);
  return plotChart({
    title: `Density of ${describePoint(chaos, point)}`,
    x: chaos.axis,
    y: BIN_SHARE_AXIS,
    layers: [
      { kind: 'columns', name: 'Monte Carlo', colour: 1, opacity: 0.4, edges, heights: sharesBetween(solved, edges) },
      { kind: 'curve', name: 'Chaos', colour: 'accent', x: centres, y: sharesBetween(expanded, edges) },
      ...limitRules(chaos, point, 'x'),
    ],
  });
}

function runHeadline({ result, seconds }: Run): Headline {
  const { method, yield: estimate } = result;
  const boards = counted(method.samples, 'board');
  return {
    label: methodName(method),
    value: formatQuantity(seconds, 's', 2),
    detail: estimate ? `${boards}; yield ${formatYield(estimate)} (${formatInterval(estimate)})` : boards,
  };
}

/** Both times and yields, and how far the two differ on this output at the worst point. */
export function verificationHeadlines(chaos: OutputView, direct: OutputView): Headline[] {
  const points = Array.from(direct.std, (_, point) => point).filter((point) => variesAt(direct, point));
  const gap = (figure: 'mean' | 'std'): string => {
    const gaps = points.map((point) => Math.abs(chaos[figure][point] - direct[figure][point]) / direct.std[point]);
    return formatPerCent(gaps.reduce((most, each) => Math.max(most, each), 0));
  };
  return [
    {
      label: `Largest difference in ${chaos.name}`,
      value: `${gap('std')} in σ`,
      detail: `${gap('mean')} of σ in the mean`,
    },
    runHeadline(chaos.run),
    runHeadline(direct.run),
  ];
}
