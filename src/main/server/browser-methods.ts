import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { zip } from 'fflate';
import { InputError } from '../../engine/problems';
import type { BrowserMethods } from '../api/contract';
import type { Handlers } from '../api/dispatcher';
import type { Session } from '../api/session';
import { fileStem } from '../files/file-names';
import { writeWholeFile } from '../files/write-whole';
import { EXTENSION } from '../projects/format';

export function browserMethods(session: Session): Handlers<keyof BrowserMethods> {
  return {
    uploadProject: ({ path: name, bytes }) => {
      const path = session.freeProjectPath(basename(name, EXTENSION));
      writeWholeFile(path, bytes);
      try {
        return session.open(path);
      } catch (error) {
        rmSync(path, { force: true });
        throw error instanceof InputError ? new InputError({ ...error.problems[0], file: name }) : error;
      }
    },
    downloadProject: () => {
      const { project } = session;
      const folder = mkdtempSync(join(tmpdir(), 'sigmaline-'));
      try {
        const name = basename(project.path);
        project.copyTo(join(folder, name));
        return { path: name, bytes: readFileSync(join(folder, name)) };
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
    downloadStudy: async ({ study }, call) => {
      const stem = fileStem(study.name);
      const files = await session.engines.errand(
        'exportStudy',
        { study, name: `${stem}.json`, dataFolder: 'data' },
        call,
      );
      if (files.length === 1) return files[0];
      const entries = Object.fromEntries(files.map(({ path, bytes }) => [path, bytes]));
      return { path: `${stem}.zip`, bytes: (await promisify(zip)(entries)) as Uint8Array };
    },
  };
}
