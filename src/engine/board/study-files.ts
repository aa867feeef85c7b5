import Papa from 'papaparse';
import { type KeyPath, within } from '../problems';
import type { FileSource } from '../study/host';
import type { Study } from '../study/schema/study';

/** A key that names a file: by itself, as a glob, or as a sweep's table that names more. */
export interface FileReference {
  path: KeyPath;
  name: string;
  form: 'file' | 'glob' | 'sweep';
}

export function fileReferences({ link = [], variables = {} }: Pick<Study, 'link' | 'variables'>): FileReference[] {
  const found: FileReference[] = [];
  const add = (path: KeyPath, name: string | undefined, form: FileReference['form']): void => {
    if (name !== undefined) found.push({ path, name, form });
  };
  link.forEach((block, i) => {
    if ('file' in block) add(['link', i, 'file'], block.file, 'file');
    if ('files' in block) add(['link', i, 'files'], block.files, 'glob');
    if ('table' in block) add(['link', i, 'table'], block.table, block.type === 'macromodel' ? 'sweep' : 'file');
  });
  for (const [name, variable] of Object.entries(variables)) {
    if (variable.distribution === 'measured') add(['variables', name, 'file'], variable.file, 'file');
  }
  return found;
}

function runsOfSweep(table: string, files: FileSource): string[] {
  const { data } = Papa.parse<{ file?: string }>(new TextDecoder().decode(files.read(table)), {
    header: true,
    skipEmptyLines: 'greedy',
    comments: '#',
    transformHeader: (header) => header.trim().toLowerCase(),
  });
  const folder = table.slice(0, table.lastIndexOf('/') + 1);
  const names = data.flatMap(({ file }) => (file?.trim() ? [file.trim().replaceAll('\\', '/')] : []));
  return names.map((name) => (/^(\/|[a-z]:)/i.test(name) ? name : folder + name));
}

export function filesOf({ path, name, form }: FileReference, files: FileSource): string[] {
  return within({ path }, () => {
    if (form === 'glob') return files.list(name);
    return form === 'sweep' ? [name, ...runsOfSweep(name, files)] : [name];
  });
}

/** The path of every file that a study reads. */
export function studyFiles(study: Study, files: FileSource): string[] {
  return [...new Set(fileReferences(study).flatMap((reference) => filesOf(reference, files)))];
}
