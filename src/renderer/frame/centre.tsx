import { SearchX } from 'lucide-react';
import { Component, type ComponentType, type ReactNode, Suspense } from 'react';
import { Busy, Button, Empty, Failed } from '../controls';
import { VIEWS } from '../extensions/views';
import { problemsOf, undo, useProject, useSelection } from '../store';
import { exists, selectionKey } from '../store/selection';

/** A fault in one view leaves the rest of the window, and undo, in working order. */
class Guard extends Component<{ children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    const action = <Button onPress={() => this.setState({ error: undefined })}>Try again</Button>;
    return (
      <Failed title="This view could not be shown" problems={problemsOf(this.state.error)} action={action}>
        Your project is saved, and the rest of the window still works.
      </Failed>
    );
  }
}

function Gone(): ReactNode {
  const last = useProject(({ done }) => done.at(-1)?.label);
  const action = last?.startsWith('Delete') && <Button onPress={undo}>Undo: {last}</Button>;
  return (
    <Empty icon={SearchX} title="This is no longer in the project" action={action}>
      Choose something else on the left.
    </Empty>
  );
}

export function Centre(): ReactNode {
  const selection = useSelection();
  const isThere = useProject(({ design, runs }) => exists(selection, design, runs));
  const { kind, ...props } = selection;
  const View = VIEWS[kind] as ComponentType<typeof props> | undefined;
  if (!isThere || !View) return <Gone />;
  return (
    <Guard key={selectionKey(selection)}>
      <Suspense fallback={<Busy title="Opening" />}>
        <View {...props} />
      </Suspense>
    </Guard>
  );
}
