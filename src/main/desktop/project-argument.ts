import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EXTENSION } from '../projects/format';

/** The project on a command line, among Chromium's switches. A Linux launcher gives it as a `file:` address. */
export function projectAmong(commandLine: string[], workingFolder: string): string | undefined {
  const given = commandLine.slice(1).find((part) => !part.startsWith('--') && part.toLowerCase().endsWith(EXTENSION));
  if (given === undefined) return undefined;
  try {
    return fileURLToPath(given);
  } catch {
    return resolve(workingFolder, given);
  }
}
