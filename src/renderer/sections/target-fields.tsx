import type { ReactNode } from 'react';
import type { Target } from '../../engine/board/layout/targets';
import { PURE, RESISTANCE } from '../../engine/units/dimension';
import { QuantityInput } from '../controls';

interface TargetFieldsProps {
  target: Target;
  hint?: string;
  onChange: (change: Partial<Target>) => void;
}

export function TargetFields({ target, hint, onChange }: TargetFieldsProps): ReactNode {
  return (
    <>
      <QuantityInput
        label="Target"
        dimension={RESISTANCE}
        above={0}
        value={target.impedance}
        hint={hint}
        onChange={(impedance) => onChange({ impedance })}
      />
      <QuantityInput
        label="Within ±"
        dimension={PURE}
        unit="%"
        above={0}
        atMost={1}
        value={target.tolerance}
        onChange={(tolerance) => onChange({ tolerance })}
      />
    </>
  );
}
