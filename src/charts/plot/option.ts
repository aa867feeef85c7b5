import type { CustomSeriesOption, EChartsOption } from 'echarts';
import type { ChartView } from '../chart-spec';
import { CHART_FONT, type ChartTheme, FONT_SIZE, textWidth } from '../theme';
import type { Box, Frame, Scale } from './frame';
import { label, line, type Shape } from './shapes';

const ICONS = {
  area: 'roundRect',
  line: 'path://M0,4h14v2h-14z',
  dashed: 'path://M0,4h5.5v2h-5.5zM8.5,4h5.5v2h-5.5z',
  dot: 'circle',
  diamond: 'diamond',
  cross: 'path://M0,1.4L1.4,0L5,3.6L8.6,0L10,1.4L6.4,5L10,8.6L8.6,10L5,6.4L1.4,10L0,8.6L3.6,5z',
};
export type LegendIcon = keyof typeof ICONS;

/** One ECharts series: shapes in pixels, clipped to the frame. */
export interface Drawn {
  name: string;
  colour: string;
  /** Without one it is not in the legend. */
  icon?: LegendIcon;
  opacity?: number;
  shapes(): Shape[];
}

const LEGEND = { rowHeight: 19, iconWidth: 14, gap: 12, longestName: 48 };
export const CAPTION_HEIGHT = 26;
export const MARGIN = { left: 62, right: 18, top: 10, bottom: 40 };

export function shorten(text: string, length: number): string {
  const oneLine = text.replace(/[\s\p{Cc}]+/gu, ' ');
  return oneLine.length > length ? `${oneLine.slice(0, length - 1)}…` : oneLine;
}

function legendRows(names: readonly string[], width: number): string[][] {
  const rows: string[][] = [];
  let free = 0;
  for (const name of new Set(names)) {
    const needed = LEGEND.iconWidth + 5 + textWidth(shorten(name, LEGEND.longestName)) + LEGEND.gap;
    if (needed > free) {
      rows.push([]);
      free = width - MARGIN.right;
    }
    rows[rows.length - 1].push(name);
    free -= needed;
  }
  return rows;
}

/** What is left for the plot beside the axes and under a legend of these names. */
export function plotBox({ width, height, caption }: ChartView, legend: readonly string[], left = MARGIN.left): Box {
  const top = (caption ? CAPTION_HEIGHT : 0) + MARGIN.top + legendRows(legend, width).length * LEGEND.rowHeight;
  return {
    left,
    top,
    width: Math.max(20, width - left - MARGIN.right),
    height: Math.max(20, height - top - MARGIN.bottom),
  };
}

/** The axis runs over the frame's pixels, so ticks, shapes and the window's cursor all go through one `Scale`. */
function axisOption(scale: Scale, side: 'x' | 'y', frame: Frame, theme: ChartTheme): object {
  const place = (value: number): number => Math.round(scale.toPixel(value));
  const ends = scale.range.map(place);
  const labels = new Map(scale.ticks.filter((tick) => tick.label).map((tick) => [place(tick.value), tick.label]));
  const text = { color: theme.roles.muted, fontSize: FONT_SIZE };
  return {
    type: 'value',
    min: Math.min(...ends),
    max: Math.max(...ends),
    inverse: side === 'y',
    name: shorten(
      scale.title,
      Math.floor((side === 'x' ? frame.width : frame.height + MARGIN.bottom) / textWidth('n')),
    ),
    nameLocation: 'middle',
    nameGap: side === 'x' ? 24 : frame.left - 16,
    nameMoveOverlap: false,
    nameTextStyle: text,
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.axis } },
    axisTick: { show: false, customValues: scale.ticks.map((tick) => place(tick.value)) },
    axisLabel: {
      ...text,
      margin: 6,
      customValues: [...labels.keys()],
      formatter: (pixel: number) => labels.get(pixel) ?? '',
    },
    splitLine: { show: !scale.axis.categories, lineStyle: { color: theme.grid } },
  };
}

function markerShapes(markers: readonly number[], frame: Frame, theme: ChartTheme): Shape[] {
  return markers.flatMap((marker, i) => {
    const x = frame.x.toPixel(marker);
    const nearEnd = x > frame.left + frame.width - 26;
    return [
      line(
        [
          [x, frame.top],
          [x, frame.top + frame.height],
        ],
        theme.roles.warning,
        1,
        1,
        true,
      ),
      label([x + (nearEnd ? -4 : 4), frame.top + 8], `M${i + 1}`, theme.roles.warning, nearEnd ? 'right' : 'left'),
    ];
  });
}

export function composeOption(drawn: readonly Drawn[], frame: Frame, view: ChartView, showAxes = true): EChartsOption {
  const { theme, markers = [], caption = '' } = view;
  const heading = {
    text: shorten(caption, Math.floor(view.width / textWidth('n'))),
    fill: theme.roles.ink,
    font: `bold 12px ${CHART_FONT}`,
  };
  const listed = drawn.filter((each) => each.icon);
  const entries = legendRows(
    listed.map((each) => each.name),
    view.width,
  ).flatMap((row, i) => [
    ...(i > 0 ? [''] : []),
    ...row.map((name) => {
      const { icon = 'area', colour, opacity = 1 } = listed.find((each) => each.name === name) as Drawn;
      return { name, icon: ICONS[icon], itemStyle: { color: colour, opacity } };
    }),
  ]);
  const overlay: Drawn = { name: '', colour: theme.roles.warning, shapes: () => markerShapes(markers, frame, theme) };
  return {
    animation: false,
    textStyle: { fontFamily: CHART_FONT },
    grid: { left: frame.left, top: frame.top, width: frame.width, height: frame.height, outerBoundsMode: 'none' },
    xAxis: { ...axisOption(frame.x, 'x', frame, theme), show: showAxes, position: 'bottom' },
    yAxis: { ...axisOption(frame.y, 'y', frame, theme), show: showAxes },
    graphic: caption ? [{ type: 'text', left: 12, top: 9, silent: true, style: heading }] : [],
    legend: {
      show: entries.length > 0,
      data: entries,
      top: 2 + (caption ? CAPTION_HEIGHT : 0),
      right: MARGIN.right,
      align: 'left',
      padding: 0,
      itemWidth: LEGEND.iconWidth,
      itemHeight: 8,
      itemGap: 9,
      inactiveColor: theme.axis,
      textStyle: { color: theme.roles.muted, fontSize: FONT_SIZE },
      formatter: (name) => shorten(name, LEGEND.longestName),
      selected: Object.fromEntries((view.hidden ?? []).map((name) => [name, false])),
    },
    series: [...drawn, overlay].map(
      (each, order): CustomSeriesOption => ({
        type: 'custom',
        ...(each.icon && { name: each.name }),
        data: [[frame.left, frame.top]],
        z: 2 + order,
        clip: true,
        silent: true,
        legendHoverLink: false,
        renderItem: () => ({ type: 'group', silent: true, children: each.shapes() }),
      }),
    ),
  };
}
