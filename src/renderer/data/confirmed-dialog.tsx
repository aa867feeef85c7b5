import type { ReactNode } from 'react';
import { Button, Dialog, Note } from '../controls';

interface ConfirmedDialogProps {
  title: string;
  /** The words on its button. */
  verb: string;
  /** Why it cannot be done. */
  fault?: string;
  width?: number;
  onConfirm: () => void;
  onClose: () => void;
  children: ReactNode;
}

export function ConfirmedDialog({ verb, fault, onConfirm, children, ...dialog }: ConfirmedDialogProps): ReactNode {
  function confirm(): void {
    dialog.onClose();
    onConfirm();
  }
  const actions = (
    <>
      <Button onPress={dialog.onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={fault !== undefined} onPress={confirm}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} actions={actions}>
      {children}
      {fault && <Note tone="warn">{fault}</Note>}
    </Dialog>
  );
}
