import { basename, dirname, posix } from 'node:path';
import { unzipSync } from 'fflate';
import { InputError, within } from '../../engine/problems';
import { matching } from '../../engine/study/glob';
import type { FileSource } from '../../engine/study/host';
import { parseStudy } from '../../engine/study/parse-study';
import type { Study } from '../../engine/study/schema/study';
import type { NamedBytes } from '../api/contract';
import { diskFiles, readInputFile } from '../files/disk-files';
import { MAX_FILE_BYTES } from '../files/file-errors';
import { sha256 } from '../files/sha256';

/** A JSON or zip file on disk, or files that the window was given. */
export type StudySource = { path: string } | { files: NamedBytes[] };

const isZip = (path: string): boolean => /\.zip$/i.test(path);

function unzip({ path, bytes }: NamedBytes): NamedBytes[] {
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        total += originalSize;
        if (total > MAX_FILE_BYTES) throw new Error(`it holds more than ${MAX_FILE_BYTES / 2 ** 20} MB`);
        return !/\/$|(^|\/)(\.|__MACOSX)/.test(name);
      },
    });
    return Object.entries(entries).map(([name, content]) => ({ path: name, bytes: content }));
  } catch (error) {
    throw new InputError({ file: path, cause: `cannot be unzipped: ${(error as Error).message}` });
  }
}

/**
 * Given files, as a study in `folder` sees them. A browser drops the folders of the files that it uploads, so one
 * without a folder answers for its name in any, though for only one: two lots' "run1.s4p" must never be mixed up.
 */
function givenFiles(given: NamedBytes[], folder: string): FileSource {
  const contents = new Map(given.map(({ path, bytes }) => [posix.normalize(path), bytes]));
  const loose = [...contents.keys()].filter((path) => !path.includes('/'));
  const answeredFor = new Map<string, string>();
  const read = (path: string): Uint8Array => {
    const [full, name] = [posix.join(folder, path), posix.basename(path.replaceAll('\\', '/'))];
    const key = contents.has(full) ? full : name;
    const bytes = (answeredFor.get(key) ?? full) === full ? contents.get(key) : undefined;
    if (!bytes) {
      const cause = 'was not given with the study. Choose the study together with its data, or a zip of them';
      throw new InputError({ file: path, cause });
    }
    answeredFor.set(key, full);
    return bytes;
  };
  const list = (glob: string): string[] => {
    const fromFolder = [...contents.keys()].map((path) => posix.relative(`/${folder}`, `/${path}`));
    const found = matching(fromFolder, posix.normalize(glob));
    if (found.length > 0) return found;
    const data = loose.filter((name) => !/\.json$/i.test(name));
    return matching(data, posix.basename(glob)).map((name) => posix.join(posix.dirname(glob), name));
  };
  return { read, list, hash: (path) => sha256(read(path)) };
}

export function readOutsideStudy(source: StudySource): { study: Study; files: FileSource } {
  if ('path' in source) {
    const file = { path: basename(source.path), bytes: readInputFile(source.path) };
    if (isZip(file.path)) return readOutsideStudy({ files: [file] });
    return { study: within({ file: file.path }, () => parseStudy(file.bytes)), files: diskFiles(dirname(source.path)) };
  }
  const given = source.files.flatMap((file) => (isZip(file.path) ? unzip(file) : [file]));
  const studies = given.filter(({ path }) => /\.json$/i.test(path));
  if (studies.length !== 1) {
    throw new InputError({ cause: `an import needs one study (a .json file), and these files hold ${studies.length}` });
  }
  const [{ path, bytes }] = studies;
  return { study: within({ file: path }, () => parseStudy(bytes)), files: givenFiles(given, posix.dirname(path)) };
}
