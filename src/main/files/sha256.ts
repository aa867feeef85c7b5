import { createRequire } from 'node:module';

/** Node's crypto is slow to load and many runs hash nothing, so it is loaded at the first call. */
export function sha256(bytes: Uint8Array): string {
  const { createHash }: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
  return createHash('sha256').update(bytes).digest('hex');
}
