import { attemptsTable, expansionErrorChart, expansionTable } from '../../../charts/chaos/expansion';
import { explainedOutputs } from '../../../charts/chaos/shares';
import { explainShares, sharesChart, sharesData, sharesOverSweepChart } from '../../../charts/chaos/spread-charts';
import { criticalPoint, isLogSweep, outputView } from '../../../charts/results/output-view';
import { chartRows, type ReportBlock, tableBlocks } from '../document';
import type { ReportSection } from './section';

export const spreadSection: ReportSection = {
  title: 'What drives the spread',
  blocks({ run }): ReportBlock[] {
    const blocks = explainedOutputs(run).flatMap((name): ReportBlock[] => {
      const view = outputView(run, name, 'linear');
      const charts = [sharesOverSweepChart(view, isLogSweep(view)), sharesChart(view, criticalPoint(view))];
      return [
        ...chartRows(charts.filter((chart) => chart !== undefined)),
        { kind: 'figures', title: `${name} Sobol indices`, table: () => sharesData(view) },
      ];
    });
    return blocks.length > 0 ? [{ kind: 'text', text: explainShares(run), tone: 'muted' }, ...blocks] : [];
  },
};

export const expansionSection: ReportSection = {
  title: 'Polynomial chaos',
  blocks({ run }): ReportBlock[] {
    const { chaos } = run.attachments;
    const poor = Object.entries(chaos?.errors ?? {}).filter(([, errors]) =>
      errors.some((error) => error > (chaos?.tolerance ?? 0)),
    );
    const charts = poor.flatMap(([name]) => {
      const view = outputView(run, name);
      return expansionErrorChart(view, isLogSweep(view)) ?? [];
    });
    return [...tableBlocks(expansionTable(run)), ...tableBlocks(attemptsTable(run)), ...chartRows(charts)];
  },
};
