import { literalOf } from '../../board/drawing';
import { InputError, type KeyPath } from '../../problems';
import { createDistribution, type Law } from '../../random/distributions';
import { type Dimension, PURE, sameDimension, symbolOf } from '../../units/dimension';
import { formatNumber, formatQuantity, prefixFor } from '../../units/format';
import { findUnit } from '../../units/units';
import { Scope } from '../expression/scope';
import { suggestNearest } from '../nearest-name';
import type { Quantity } from '../schema/quantity';
import type { Study } from '../schema/study';
import type { Variable } from '../schema/variable';
import { Parameters } from '../variables/parameters';
import { type ResolvedVariable, TOLERANCE_SIGMAS } from '../variables/resolve-variable';
import type { NominalRange } from './requests';
import type { Changes } from './review-result';

/** What a designer can change: a variable's nominal and tolerance, or the value of a constant defined name. */
export interface Lever {
  name: string;
  dimension: Dimension | undefined;
  /** The SI symbol. */
  unit: string;
  nominal: number;
  /** Half the range of a bounded law, and three deviations of any other. */
  tolerance: number;
  law: Law;
  /** Undefined for a defined name. */
  variable?: Variable;
  /** The tolerance is a share of the nominal, and moves with it. */
  relative: boolean;
}

/** A lever's new nominal, and what its tolerance is multiplied by. */
export interface Setting {
  lever: Lever;
  nominal: number;
  factor: number;
}

export interface LeverRange {
  lever: Lever;
  from: number;
  to: number;
}

const DIGITS = 9;
const unitOf = (dimension: Dimension | undefined): string => (dimension ? symbolOf(dimension) : '');

export function leversOf(study: Study, resolved: readonly ResolvedVariable[]): Lever[] {
  const variables = resolved.map(({ name, dimension, law }): Lever => {
    const { mean, std, support } = createDistribution(law);
    const variable = study.variables?.[name] as Variable;
    const range = support[1] - support[0];
    const tolerance = Number.isFinite(range) ? range / 2 : TOLERANCE_SIGMAS * std;
    const relative = 'tolerance' in variable && new Parameters([]).isShare(variable.tolerance, 'tolerance');
    return { name, dimension, unit: unitOf(dimension), nominal: mean, tolerance, law, variable, relative };
  });
  const scope = new Scope(resolved, study.define);
  const constants = Object.keys(study.define ?? {}).flatMap((name): Lever[] => {
    const { uses, dimension, evaluate } = scope.formula(name, undefined, ['define', name], { along: true });
    if (uses.length > 0) return [];
    const value = evaluate(new Float64Array(0));
    const law = { kind: 'constant', value } as const;
    return [{ name, dimension, unit: unitOf(dimension), nominal: value, tolerance: 0, law, relative: false }];
  });
  return [...variables, ...constants];
}

export function findLever(levers: readonly Lever[], name: string): Lever {
  const names = levers.map((lever) => lever.name);
  if (names.includes(name)) return levers[names.indexOf(name)];
  const cause = `"${name}" is not a variable of the study, or a defined name with a constant value.${suggestNearest(name, names)}`;
  throw new InputError({ cause });
}

export function rangesOf(levers: readonly Lever[], given: readonly NominalRange[]): LeverRange[] {
  return given.map((range, k) => {
    const { name } = range;
    const lever = findLever(levers, name);
    const path: KeyPath = [name];
    const refuse = (cause: string): never => {
      throw new InputError({ path, cause });
    };
    const [from, to] = [range.from, range.to].map((end) => new Scope().fixed(end, lever.dimension, path));
    if (given.findIndex((other) => other.name === name) < k) refuse('is listed twice');
    if (!(from < to)) refuse(`its range must end above its start, ${formatQuantity(from, lever.unit)}`);
    if (lever.law.kind === 'lognormal' && from <= 0) refuse('is lognormal, so its range must stay above 0');
    if (lever.relative && lever.tolerance > 0 && from <= 0 && to >= 0) {
      refuse('has a tolerance in per cent, so its range must not reach 0');
    }
    return { lever, from, to };
  });
}

/** An SI value as the user would write it: in the unit of `like`, if that is a lone number with one. */
export function written(value: number, dimension: Dimension | undefined, like?: Quantity, digits = DIGITS): Quantity {
  const own = like === undefined ? undefined : literalOf(like)?.unit;
  const unit = own === undefined ? undefined : findUnit(own);
  if (unit) return `${formatNumber(value / unit.factor, digits)} ${own}`;
  if (!dimension) return Number(value.toPrecision(digits));
  if (sameDimension(dimension, PURE)) return formatNumber(value, digits);
  const symbol = symbolOf(dimension);
  const { prefix, factor } = prefixFor(value);
  if (findUnit(prefix + symbol)) return `${formatNumber(value / factor, digits)} ${prefix}${symbol}`;
  const bases = ['m', 's', 'ohm', 'V', 'dB'].flatMap((base, k) =>
    dimension[k] ? [`(1 ${base})^(${dimension[k]})`] : [],
  );
  return [formatNumber(value, digits), ...bases].join(' * ');
}

function changedVariable({ lever, nominal, factor }: Setting, variable: Variable): Variable {
  const { dimension, law } = lever;
  const siValue = (quantity: Quantity): number => new Scope().fixed(quantity, undefined, []);
  const moved = (quantity: Quantity): Quantity => {
    const value = nominal + factor * (siValue(quantity) - lever.nominal);
    const isRounding = Math.abs(value) < 1e-12 * (Math.abs(lever.nominal) + lever.tolerance);
    return written(isRounding ? 0 : value, dimension, quantity);
  };
  if (variable.distribution === 'measured') {
    const values = variable.values ?? (law.kind === 'measured' ? law.values : [lever.nominal, lever.nominal]);
    return { distribution: 'measured', values: values.map(moved) };
  }
  const whole = variable.distribution === 'beta' ? { min: 0, max: 1, ...variable } : variable;
  const entries = Object.entries(whole).map(([key, quantity]) => {
    if (quantity === undefined) return [key, quantity];
    if (['nominal', 'mean', 'min', 'mode', 'max'].includes(key)) return [key, moved(quantity)];
    if (!['tolerance', 'sigma'].includes(key) || factor === 1) return [key, quantity];
    const size = factor * siValue(quantity);
    return [key, lever.relative ? `${formatNumber(100 * size, DIGITS)} %` : written(size, dimension, quantity)];
  });
  return Object.fromEntries(entries);
}

/** The settings in the study's own terms: each variable keeps its distribution and its units. */
export function changesOf(study: Study, settings: readonly Setting[]): Changes {
  const changes: Changes = { variables: {}, define: {} };
  for (const setting of settings) {
    const { lever, nominal, factor } = setting;
    if (nominal === lever.nominal && factor === 1) continue;
    if (lever.variable) changes.variables[lever.name] = changedVariable(setting, lever.variable);
    else changes.define[lever.name] = written(nominal, lever.dimension, study.define?.[lever.name]);
  }
  return changes;
}

export function withChanges(study: Study, { variables, define }: Changes): Study {
  return {
    ...study,
    ...(study.variables && { variables: { ...study.variables, ...variables } }),
    ...(study.define && { define: { ...study.define, ...define } }),
  };
}
