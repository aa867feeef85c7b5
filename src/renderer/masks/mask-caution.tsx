import type { ReactNode } from 'react';
import { isEdited } from '../../engine/masks/apply-mask';
import { UNVERIFIED } from '../../engine/masks/caution';
import type { Mask } from '../../engine/masks/mask';
import { Note } from '../controls';

export function MaskCaution({ mask, showsSource }: { mask: Mask; showsSource?: boolean }): ReactNode {
  return (
    <Note tone="warn">
      <strong>{UNVERIFIED}:</strong> a pass is not a certificate.
      {showsSource && mask.source && ` Source: ${mask.source}.`}
      {isEdited(mask) && ' Its limits have been edited, and are no longer the source’s.'}
      {mask.note && ` ${mask.note}`}
    </Note>
  );
}
