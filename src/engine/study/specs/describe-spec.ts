import { formatQuantity, toDecibels } from '../../units/format';
import type { SpecResult } from '../result';
import type { PointFigures } from '../statistics/point-statistics';
import { axisSymbol, type CompiledSpec, type Limit } from './compile-spec';

function nameOf({ output, min, max, from, to }: CompiledSpec, nominal: Float64Array): string {
  const words = (limit: Limit): string => {
    const limits = limit.at(nominal);
    if (limits.some((value) => value !== limits[0])) return 'its mask';
    return limit.inDecibels ? formatQuantity(toDecibels(limits[0]), 'dB') : formatQuantity(limits[0], output.info.unit);
  };
  const edge = (word: string, value?: number): string | undefined =>
    value === undefined ? undefined : `${word} ${formatQuantity(value, axisSymbol(output))}`;
  const bounds = [min && `≥ ${words(min)}`, max && `≤ ${words(max)}`].filter(Boolean).join(' and ');
  return [output.name, bounds, edge('from', from), edge('to', to)].filter(Boolean).join(' ');
}

/** The least Cpk over the span and where it is; where nothing varies, the point nearest to a limit. */
function capability(spec: CompiledSpec, nominal: Float64Array, { mean, std }: PointFigures): [number | null, number] {
  const [min, max] = [spec.min?.at(nominal), spec.max?.at(nominal)];
  const relative = (spec.min ?? spec.max)?.inDecibels;
  const least = { cpk: Number.POSITIVE_INFINITY, cpkAt: -1, room: Number.POSITIVE_INFINITY, roomAt: spec.first };
  for (let point = spec.first, k = 0; point < spec.end; point++, k++) {
    const at = spec.output.offset + point;
    const room = Math.min(min ? mean[at] - min[k] : Infinity, max ? max[k] - mean[at] : Infinity);
    if (std[at] > 1e-12 * Math.abs(mean[at]) && room / (3 * std[at]) < least.cpk) {
      [least.cpk, least.cpkAt] = [room / (3 * std[at]), point];
    }
    const comparable = relative ? room / mean[at] : room;
    if (comparable < least.room) [least.room, least.roomAt] = [comparable, point];
  }
  return least.cpkAt < 0 ? [null, least.roomAt] : [least.cpk, least.cpkAt];
}

/** The parts of a spec's result that come from its limits and the outputs' statistics. */
export function describeSpec(
  spec: CompiledSpec,
  nominal: Float64Array,
  figures: PointFigures,
): Pick<SpecResult, 'name' | 'output' | 'min' | 'max' | 'cpk' | 'criticalAt'> {
  const overAllPoints = (limit: Limit): (number | null)[] => {
    const limits = limit.at(nominal);
    return Array.from({ length: spec.output.points }, (_, point) => limits[point - spec.first] ?? null);
  };
  const [cpk, point] = capability(spec, nominal, figures);
  return {
    name: spec.spec.name || nameOf(spec, nominal),
    output: spec.output.name,
    ...(spec.min && { min: overAllPoints(spec.min) }),
    ...(spec.max && { max: overAllPoints(spec.max) }),
    cpk,
    ...(spec.axis.length > 0 && { criticalAt: spec.axis[point] }),
  };
}
