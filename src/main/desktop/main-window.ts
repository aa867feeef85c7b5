import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import * as z from 'zod';
import { JsonFile } from '../user/json-file';

const DEFAULT_SIZE = { width: 1440, height: 900 };
const LEAST_SIZE = { minWidth: 960, minHeight: 600 };

const stateSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });

/** The remembered bounds, moved onto the nearest display: the one that they were on may be gone. */
function onScreen(saved: Rectangle | undefined): Partial<Rectangle> {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min((saved ?? DEFAULT_SIZE).width, area.width);
  const height = Math.min((saved ?? DEFAULT_SIZE).height, area.height);
  if (!saved) return { width, height };
  const x = Math.max(area.x, Math.min(saved.x, area.x + area.width - width));
  const y = Math.max(area.y, Math.min(saved.y, area.y + area.height - height));
  return { x, y, width, height };
}

export function createMainWindow(settingsFolder: string): BrowserWindow {
  const stateFile = new JsonFile(join(settingsFolder, 'window.json'), stateSchema);
  const state = stateFile.read();
  const window = new BrowserWindow({
    ...onScreen(state),
    ...LEAST_SIZE,
    title: 'Sigmaline',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#f6f7f9',
    webPreferences: {
      preload: join(__dirname, '..', 'preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  if (state?.maximized) window.maximize();
  window.on('close', () => stateFile.writeIfPossible({ ...window.getNormalBounds(), maximized: window.isMaximized() }));
  return window;
}
