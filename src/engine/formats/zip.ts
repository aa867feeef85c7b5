import { unzipSync } from 'fflate';
import { InputError } from '../problems';

export const ZIP_LIMITS = { files: 10_000, bytes: 1024 * 2 ** 20 };

/** The wanted files of an archive, by their paths in it. None grows beyond its declared size, which is checked first. */
export function unzip(
  bytes: Uint8Array,
  wanted: (path: string) => boolean,
  limits = ZIP_LIMITS,
): Map<string, Uint8Array> {
  const total = { files: 0, bytes: 0 };
  try {
    unzipSync(bytes, {
      filter: ({ name, size, originalSize }) => {
        total.files++;
        if (wanted(name)) total.bytes += Math.max(size, originalSize);
        return false;
      },
    });
    if (total.files <= limits.files && total.bytes <= limits.bytes) {
      return new Map(Object.entries(unzipSync(bytes, { filter: ({ name }) => !name.endsWith('/') && wanted(name) })));
    }
  } catch {
    throw new InputError({ cause: 'it cannot be unpacked: it is damaged, encrypted, or no zip archive' });
  }
  const [found, most] = [total, limits].map((size) => `${size.files} files and ${Math.ceil(size.bytes / 2 ** 20)} MB`);
  throw new InputError({ cause: `it unpacks to ${found}, and the limits are ${most}` });
}
