import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import type { App } from './app';

/** A copy of the committed project of format 1, with the study "Divider" and one run of it. */
export function committedProject(app: App, name = 'Old board'): string {
  const path = join(app.newFolder(), `${name}.sigmaline`);
  copyFileSync(join(ROOT, 'test/main/projects/format-1.sigmaline'), path);
  return path;
}

export function runButton(app: App, study = 'Divider'): Locator {
  return app.page.getByRole('button', { name: new RegExp(`^Run ${study}`) }).first();
}
