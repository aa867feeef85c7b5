import { Scope } from '../study/expression/scope';
import type { Quantity } from '../study/schema/quantity';
import type { Variable } from '../study/schema/variable';
import { LENGTH } from '../units/dimension';
import { formatNumber } from '../units/format';
import { lengthTerm } from './length-sums';
import type { Fabricator, Laminate } from './libraries';
import { isOuter, type Stackup } from './stackup';

export interface TolerancedStackup {
  stackup: Stackup;
  variables: Record<string, Variable>;
  define?: Record<string, Quantity>;
}

/** `stem` as a name for expressions, numbered if it is taken. */
export function freeName(stem: string, taken: (name: string) => boolean): string {
  const base = stem.replace(/[^\p{L}\d]+/gu, '_').replace(/^_|_$/g, '');
  let name = base;
  for (let n = 2; taken(name); n++) name = `${base}_${n}`;
  return name;
}

function etchLimit({ width, atWidth }: Fabricator): Quantity {
  if (typeof width === 'number' || !width.includes('%')) return width;
  return `${formatNumber(1e6 * new Scope().fixed(`(${width}) * ${lengthTerm(atWidth)}`, LENGTH, ['width']), 6)} um`;
}

const PLAIN_VALUE = /^\s*[+-]?[\d.]+(e[+-]?\d+)?\s*\p{L}*\s*$/iu;

/**
 * Gives the stack-up a fabricator's tolerances, in place. A plain value becomes a variable, and a variable written as
 * on a drawing gets the new limit. The user's own distributions and expressions stay; their descriptions are returned.
 */
export function applyFabricator(
  board: TolerancedStackup,
  fabricator: Fabricator,
  laminates: readonly Laminate[] = [],
): string[] {
  const { stackup, variables, define = {} } = board;
  const kept: string[] = [];
  stackup.forEach((layer, index) => {
    const vary = (value: Quantity, stem: string, what: string, tolerance: Quantity): Quantity => {
      if (typeof value === 'number' || PLAIN_VALUE.test(value)) {
        const name = freeName(`${stem}_${layer.name}`, (n) => Object.hasOwn(variables, n) || Object.hasOwn(define, n));
        variables[name] = { nominal: typeof value === 'number' && stem !== 'dk' ? `${value} m` : value, tolerance };
        return name;
      }
      const variable = Object.hasOwn(variables, value.trim()) ? variables[value.trim()] : undefined;
      if (variable && variable.distribution === undefined) variable.tolerance = tolerance;
      else kept.push(`${layer.name} ${what}`);
      return value;
    };
    if (layer.kind === 'mask') {
      layer.thickness = vary(layer.thickness, 't', 'thickness', fabricator.mask);
    } else if (layer.kind === 'dielectric') {
      const makers = laminates.find(({ name }) => name === layer.material)?.dkTolerance;
      layer.thickness = vary(layer.thickness, 'h', 'thickness', fabricator.dielectric);
      layer.dk = vary(layer.dk, 'dk', 'Dk', makers ?? fabricator.dk);
    } else if (layer.role === 'signal') {
      const limit = isOuter(stackup, index) ? fabricator.outerCopper : fabricator.innerCopper;
      layer.thickness = vary(layer.thickness, 't', 'thickness', limit);
      layer.etch = vary(layer.etch ?? '0 um', 'etch', 'etch', etchLimit(fabricator));
    }
  });
  return kept;
}
