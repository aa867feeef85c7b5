import type { ReactNode } from 'react';
import type { Design } from '../../engine/board/design';
import { setAt, valueAt } from '../../engine/board/key-path';
import type { KeyPath } from '../../engine/problems';
import type { Quantity } from '../../engine/study/schema/quantity';
import { QuantityField, type QuantityFieldProps } from '../controls';
import { edit, useDesign } from '../store';

/** Writes a key of an optional group of settings. The group is there only while it holds something. */
function writeSetting(design: Design, path: KeyPath, value: unknown): void {
  const group = path.slice(0, -1);
  if (valueAt(design, group) === undefined) writeSetting(design, group, {});
  setAt(design, path, value);
  if (Object.keys(valueAt(design, group) as object).length === 0) writeSetting(design, group, undefined);
}

export function editSetting(label: string, path: KeyPath, value: unknown): void {
  edit(`Change ${label}`, (draft) => writeSetting(draft, path, value));
}

/** A quantity that is the same for every board. */
export function Setting(props: QuantityFieldProps & { path: KeyPath }): ReactNode {
  const value = valueAt(useDesign(), props.path) as Quantity | undefined;
  return (
    <QuantityField {...props} fixed value={value} write={(draft, next) => writeSetting(draft, props.path, next)} />
  );
}
