import type { ReactNode } from 'react';
import { DialogHost } from '../controls/dialog-host';
import { StartScreen } from '../start/start-screen';
import { useProject } from '../store';
import { DropTarget } from './drop';
import { Notices } from './notices';
import { Workbench } from './workbench';

export function App(): ReactNode {
  const projectId = useProject(({ file }) => file?.id);
  return (
    <>
      {projectId === undefined ? <StartScreen /> : <Workbench key={projectId} />}
      <DialogHost />
      <Notices />
      <DropTarget />
    </>
  );
}
