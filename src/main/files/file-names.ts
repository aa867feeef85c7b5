import { existsSync } from 'node:fs';

const MAX_STEM_LENGTH = 60;

/** A user's title as a file name that every system takes, and in which a glob finds nothing special. */
export function fileStem(title: string): string {
  const plain = title.replace(/[^\p{L}\p{M}\p{N} ._+,&()-]+/gu, ' ').replace(/ +/g, ' ');
  const stem = [...plain]
    .slice(0, MAX_STEM_LENGTH)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `_${stem}` : stem || 'Untitled';
}

/** "stem.ext", or else the first of "stem 2.ext", "stem 3.ext", … that is not taken. */
export function freePath(stem: string, extension = '', isTaken: (path: string) => boolean = existsSync): string {
  for (let n = 1; ; n++) {
    const path = `${stem}${n > 1 ? ` ${n}` : ''}${extension}`;
    if (!isTaken(path)) return path;
  }
}
