import { type ReactNode, useState } from 'react';
import * as Aria from 'react-aria-components';
import { create } from 'zustand';
import { Button } from './button';
import { Dialog } from './dialog';
import styles from './field.module.css';
import { fieldRoot, Labelled } from './field-parts';

const useShown = create<{ dialog: ReactNode }>(() => ({ dialog: null }));

/** Opens a dialog from outside any view, as a menu command does. */
export function showDialog(render: (close: () => void) => ReactNode): void {
  useShown.setState({ dialog: render(() => useShown.setState({ dialog: null })) });
}

export function DialogHost(): ReactNode {
  return useShown(({ dialog }) => dialog);
}

interface NameDialogProps {
  title: string;
  /** The words on its button. */
  verb: string;
  value: string;
  check?: (name: string) => string | undefined;
  onSubmit: (name: string) => void;
  onClose: () => void;
  /** More fields. */
  children?: ReactNode;
}

export function NameDialog({ title, verb, value, check, onSubmit, onClose, children }: NameDialogProps): ReactNode {
  const [text, setText] = useState(value);
  const name = text.trim();
  const field = { label: 'Name', problem: name === '' ? 'a name is needed' : check?.(name) };

  function submit(): void {
    if (field.problem) return;
    onClose();
    onSubmit(name);
  }

  const actions = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={field.problem !== undefined} onPress={submit}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} actions={actions}>
      <Aria.TextField {...fieldRoot(field)} value={text} onChange={setText} autoFocus>
        <Labelled {...field}>
          <div className={styles.box}>
            <Aria.Input
              className={styles.input}
              data-dirty
              onFocus={(event) => event.target.select()}
              onKeyDown={(event) => {
                if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
                // Or the key would go on to press the button that gets the focus back.
                event.preventDefault();
                submit();
              }}
            />
          </div>
        </Labelled>
      </Aria.TextField>
      {children}
    </Dialog>
  );
}

export function askName(props: Omit<NameDialogProps, 'onClose'>): void {
  showDialog((close) => <NameDialog {...props} onClose={close} />);
}
