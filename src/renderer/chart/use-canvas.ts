import type { EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { ChartSpec, ChartView } from '../../charts/chart-spec';
import { init, use } from '../../charts/echarts';
import { drawSoon } from './drawing-queue';

use(CanvasRenderer);

export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Draws the chart in `element`, at most once a frame however often it changes. */
export function useCanvas(
  element: RefObject<HTMLElement | null>,
  spec: ChartSpec,
  view: ChartView,
  onHide: (names: string[]) => void,
): void {
  const chart = useRef<EChartsType>(undefined);

  useEffect(() => {
    const own = init(element.current, null, { renderer: 'canvas', width: 1, height: 1 });
    own.on('legendselectchanged', (event) => {
      const { selected } = event as { selected: Record<string, boolean> };
      onHide(Object.keys(selected).filter((name) => !selected[name]));
    });
    chart.current = own;
    return () => own.dispose();
  }, [element, onHide]);

  useEffect(() => {
    const { width, height } = view;
    return drawSoon(() => {
      const own = chart.current;
      if (!own || width === 0 || height === 0) return;
      if (own.getWidth() !== width || own.getHeight() !== height) {
        own.clear();
        own.resize({ width, height });
      }
      own.setOption(spec.option(view), { notMerge: true });
    });
  }, [spec, view]);
}
