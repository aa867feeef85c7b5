import { api } from '../api';
import { attempt, useProject, useSettings } from '../store';
import { listenForCommands } from './commands';
import { openProject, useStart } from './projects';

export async function startUp(): Promise<void> {
  listenForCommands();
  api.on('openRequested', ({ path }) => void openProject(path));
  api.on('disconnected', () => useProject.setState({ saveFault: 'The connection to Sigmaline is lost.' }));
  useProject.subscribe(({ file, design }) => {
    document.title = file ? `${design.name} – Sigmaline` : 'Sigmaline';
  });
  const start = await attempt('Starting', api.start);
  if (!start) return;
  useSettings.setState(start.settings);
  if (start.openPath) await openProject(start.openPath);
  useStart.setState({ start });
}
