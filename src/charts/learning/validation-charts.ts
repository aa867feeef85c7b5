import type { ValidationCurves } from '../../engine/generative/trust';
import { takePart } from '../../engine/study/outputs/parts';
import type { Part } from '../../engine/study/result';
import { toDecibels } from '../../engine/units/format';
import type { ChartSpec } from '../chart-spec';
import { type AxisSpec, plotChart } from '../plot-chart';

function partChart(curves: ValidationCurves, part: Part, title: string, y: AxisSpec): ChartSpec {
  const { frequencies: x, training, validation, generated } = curves;
  const firstPhase = (180 / Math.PI) * Math.atan2(training[0][1], training[0][0]);
  const shown = (set: readonly Float32Array[]): { x: Float64Array; y: Float64Array }[] =>
    set.map((curve) => {
      const values = new Float64Array(x.length);
      takePart(curve, part, values, 0, firstPhase);
      return { x, y: y.unit === 'dB' ? values.map(toDecibels) : values };
    });
  const unseen = shown(validation);
  const extreme = (pick: (a: number, b: number) => number): Float64Array =>
    x.map((_, f) => unseen.reduce((most, curve) => pick(most, curve.y[f]), unseen[0].y[f]));
  return plotChart({
    title,
    x: { label: 'Frequency', unit: 'Hz' },
    y,
    layers: [
      // The validation boards are often the fewest, so they are drawn on top.
      { kind: 'family', name: 'Generated', colour: 'accent', opacity: 0.3, curves: shown(generated) },
      { kind: 'family', name: 'Training', colour: 'fail', opacity: 0.45, curves: shown(training) },
      {
        kind: 'family',
        name: 'Validation',
        colour: 'pass',
        opacity: Math.max(0.2, Math.min(0.9, 12 / unseen.length)),
        curves: unseen,
      },
      { kind: 'curve', name: 'Its extremes', colour: 'ink', width: 1.2, x, y: extreme(Math.min) },
      { kind: 'curve', name: 'Its extremes', colour: 'ink', width: 1.2, x, y: extreme(Math.max) },
    ],
  });
}

/** Magnitude and unwrapped phase, or the value itself of a real quantity. */
export function validationCharts(curves: ValidationCurves): ChartSpec[] {
  const { name, unit, complex } = curves;
  if (!complex) return [partChart(curves, 'value', name, { label: name, unit })];
  return [
    partChart(curves, 'magnitude', `${name}, magnitude`, {
      label: 'Magnitude',
      unit: unit || 'dB',
      greatestSpan: unit ? undefined : 80,
    }),
    partChart(curves, 'phase', `${name}, phase`, { label: 'Phase', unit: '°' }),
  ];
}
