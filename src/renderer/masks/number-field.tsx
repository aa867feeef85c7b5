import type { ReactNode } from 'react';
import { type DrawingRules, readDrawing } from '../../engine/board/drawing';
import { Scope } from '../../engine/study/expression/scope';
import { symbolOf } from '../../engine/units/dimension';
import { formatQuantity } from '../../engine/units/format';
import { causeOfRefusal, TextField } from '../controls';

interface NumberFieldProps extends DrawingRules {
  label: string;
  hideLabel?: boolean;
  dimension: NonNullable<DrawingRules['dimension']>;
  /** SI. */
  value: number;
  onChange: (value: number) => void;
}

const CONSTANTS = new Scope();

/** A fixed quantity that is kept as a number. */
export function NumberField({ label, hideLabel, value, onChange, ...rules }: NumberFieldProps): ReactNode {
  const read = (text: string): number =>
    CONSTANTS.fixed(readDrawing(text, { ...rules, fixed: true }).nominal, rules.dimension, []);
  return (
    <TextField
      {...{ label, hideLabel }}
      value={formatQuantity(value, symbolOf(rules.dimension), 9)}
      check={(text) => causeOfRefusal(() => read(text))}
      onCommit={(text) => onChange(read(text))}
    />
  );
}
