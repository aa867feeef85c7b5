import type { ElectronApplication, Page } from '@playwright/test';

export type Action = () => Promise<unknown>;

/** One start of the built app, in Electron or in Chromium. */
export interface Driver {
  page: Page;
  /** Missing in Chromium. */
  electron?: ElectronApplication;
  /** Does `action`, and answers the dialog that it opens with these files, or this folder. */
  choose(paths: string[], action: Action): Promise<void>;
  /** Does `action`, and gives the file that it saves or downloads into `folder`. */
  save(folder: string, action: Action): Promise<string>;
  /** Sets the size of the page itself, without the window's frame. */
  resize(width: number, height: number): Promise<void>;
  quit(): Promise<void>;
  /** Ends the program without warning. */
  kill(): Promise<void>;
}

/** `home` takes the user's settings and projects. `args` follow the command. */
export type Launch = (home: string, args: string[]) => Promise<Driver>;
