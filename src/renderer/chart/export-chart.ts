import type { ChartSpec, ChartView } from '../../charts/chart-spec';
import { chartToSvg, init } from '../../charts/echarts';
import { CAPTION_HEIGHT } from '../../charts/plot/option';
import { writeCsv } from '../../engine/formats/tables/write-csv';
import { api } from '../api';
import { fileName } from './file-name';

export const CHART_FORMATS = ['png', 'svg', 'csv'] as const;
export type ChartFormat = (typeof CHART_FORMATS)[number];

const PNG_PIXEL_RATIO = 2;

function chartToPng(spec: ChartSpec, view: ChartView): Uint8Array {
  const chart = init(document.createElement('div'), null, {
    renderer: 'canvas',
    width: view.width,
    height: view.height,
  });
  try {
    chart.setOption(spec.option(view));
    const url = chart.getDataURL({ type: 'png', pixelRatio: PNG_PIXEL_RATIO, backgroundColor: view.theme.background });
    return Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (character) => character.charCodeAt(0));
  } finally {
    chart.dispose();
  }
}

function chartBytes(spec: ChartSpec, view: ChartView, format: ChartFormat): Uint8Array {
  if (format === 'png') return chartToPng(spec, view);
  if (format === 'svg') return new TextEncoder().encode(chartToSvg(spec, view));
  const { columns, rows } = spec.table();
  return new TextEncoder().encode(writeCsv([columns, ...rows]));
}

/** Pictures show the chart as it is seen, with its zoom and markers. The CSV file holds all of its data. */
export async function exportChart(spec: ChartSpec, view: ChartView, format: ChartFormat): Promise<void> {
  const captioned = { ...view, caption: spec.title, height: view.height + CAPTION_HEIGHT };
  await api.saveFiles([{ path: fileName(spec.title, format), bytes: chartBytes(spec, captioned, format) }]);
}
