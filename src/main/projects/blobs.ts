import { promisify } from 'node:util';
import { constants, gunzipSync, gzip } from 'node:zlib';
import { sha256 } from '../files/sha256';
import { type Connection, damaged } from './sqlite';

/** A blob that claims more is taken for damaged, so that a small file cannot fill the memory. */
const MAX_UNPACKED_BYTES = 2 ** 30;

/** Off the main thread. Gzip carries a checksum, so a changed bit is found when the blob is read. */
export function compress(bytes: Uint8Array): Promise<Buffer> {
  return promisify(gzip)(bytes, { level: constants.Z_BEST_SPEED });
}

/** The unpacked `data` of the one row that `query` finds, if it finds one. */
export function readBlob(db: Connection, query: string, key: string | number): Uint8Array | undefined {
  const data = db.prepare(query).pluck().get(key) as Buffer | undefined;
  if (!data) return undefined;
  try {
    return new Uint8Array(gunzipSync(data, { maxOutputLength: MAX_UNPACKED_BYTES }));
  } catch {
    throw damaged(db.name, 'stored data fails its checksum');
  }
}

export function readStoredFile(db: Connection, hash: string): Uint8Array {
  const bytes = readBlob(db, 'SELECT data FROM files WHERE hash = ?', hash);
  if (!bytes || sha256(bytes) !== hash) throw damaged(db.name, 'an imported file is missing or changed');
  return bytes;
}
