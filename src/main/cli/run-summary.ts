import type { Figure, OutputResult, Run, SpecResult, StudyResult, YieldEstimate } from '../../engine/study/result';
import { formatNumber, formatQuantity, formatShare, toDecibels } from '../../engine/units/format';
import { table } from './terminal';

/** Rows shown of an output that runs over frequency or time. */
const ROWS_OF_A_CURVE = 5;

const METHOD_NAMES = {
  'monte-carlo': 'Monte Carlo',
  galerkin: 'Galerkin polynomial chaos',
  regression: 'Polynomial chaos by regression',
  nominal: 'One fixed board',
};

function describeYield({ value, low, high }: YieldEstimate): string {
  if (low === high) return value === 1 ? 'passes' : 'fails';
  if (value === 1) return `at least ${formatShare(low)}`;
  return value === 0 ? `at most ${formatShare(high)}` : formatShare(value);
}

function verdict({ yield: estimate, method }: StudyResult): string | undefined {
  if (!estimate) return undefined;
  if (method.type === 'nominal') return `The board ${describeYield(estimate)}.`;
  const { value, low, high } = estimate;
  const basis =
    value === 0 || value === 1
      ? `95 % confidence; no drawn board ${value === 1 ? 'failed' : 'passed'}`
      : `95 % interval: ${formatShare(low)} to ${formatShare(high)}`;
  return `Yield: ${describeYield(estimate)} (${basis})`;
}

function methodLine({ result: { method }, seconds }: Run): string {
  const order = method.order === undefined ? '' : ` of order ${method.order}`;
  const drawn =
    method.type === 'nominal'
      ? ''
      : `, ${method.samples.toLocaleString('en')} boards (${method.sampler}, seed ${method.seed})`;
  return `${METHOD_NAMES[method.type]}${order}${drawn}, in ${formatNumber(seconds, 2)} s. ${method.reason ?? ''}`.trim();
}

function specRow({ name, margin, cpk, drivers: [driver], ...spec }: SpecResult): string[] {
  return [
    name,
    describeYield(spec.yield),
    formatQuantity(margin.nominal, margin.unit, 3),
    formatQuantity(margin.worst, margin.unit, 3),
    cpk === null ? '–' : cpk.toFixed(2),
    driver && driver.share >= 0.05 ? `${driver.variable} (${Math.round(100 * driver.share)} %)` : '–',
  ];
}

function outputRows(name: string, output: OutputResult, frequencies: number[]): string[][] {
  const axis = output.axis === 'scalar' ? [] : (output.times ?? frequencies);
  const rows = Math.max(1, Math.min(ROWS_OF_A_CURVE, axis.length));
  const inDecibels = output.part === 'magnitude' && output.unit === '';
  return Array.from({ length: rows }, (_, row) => {
    const point = Math.round((row * Math.max(0, axis.length - 1)) / Math.max(1, rows - 1));
    const at = (figure: Figure): number => (typeof figure === 'number' ? figure : figure[point]);
    const shown = (figure: Figure): string =>
      inDecibels ? formatQuantity(toDecibels(at(figure)), 'dB') : formatQuantity(at(figure), output.unit);
    const spread = inDecibels
      ? formatQuantity(toDecibels(1 + (at(output.std) / at(output.mean) || 0)), 'dB', 2)
      : formatQuantity(at(output.std), output.unit, 3);
    const where = axis.length > 0 ? formatQuantity(axis[point], output.times ? 's' : 'Hz') : '';
    const tails = [output.quantiles['0.005'], output.quantiles['0.995']].map(shown);
    return [row === 0 ? name : '', where, shown(output.nominal), shown(output.mean), spread, ...tails];
  });
}

function section(heading: string[], rows: string[][], textColumns = 1): string | undefined {
  return rows.length > 0 ? table([heading, ...rows], textColumns) : undefined;
}

/** The verdict first, then what it rests on. */
export function runSummary(run: Run): string {
  const { result } = run;
  const percent = (share: number): string => `${formatNumber(100 * share, 2)} %`;
  const parts = [
    [result.name, verdict(result), methodLine(run)].filter(Boolean).join('\n'),
    section(['Spec', 'Yield', 'Nominal margin', 'Worst margin', 'Cpk', 'Main driver'], result.specs.map(specRow)),
    section(
      ['Output', 'At', 'Nominal', 'Mean', 'σ', '0.5 %', '99.5 %'],
      Object.entries(result.outputs).flatMap(([name, output]) => outputRows(name, output, result.frequencies)),
    ),
    section(
      ['Block', ''],
      result.link.map(({ type, summary }, k) => [`${k + 1}. ${type}`, summary]),
      2,
    ),
    section(
      ['Approximation', 'Error', 'Allowed'],
      result.checks.map(({ subject, error, tolerance }) => [subject, percent(error), percent(tolerance)]),
    ),
  ];
  return parts.filter(Boolean).join('\n\n');
}
