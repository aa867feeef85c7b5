import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export interface UserFolders {
  settings: string;
  projects: string;
}

function systemSettingsFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** The same for the desktop and the browser. `SIGMALINE_HOME` puts both in one place, such as a portable drive. */
export function userFolders(home = process.env.SIGMALINE_HOME): UserFolders {
  if (home) return { settings: resolve(home), projects: resolve(home, 'projects') };
  const documents = join(homedir(), 'Documents');
  return {
    settings: join(systemSettingsFolder(), 'Sigmaline'),
    projects: join(existsSync(documents) ? documents : homedir(), 'Sigmaline'),
  };
}
