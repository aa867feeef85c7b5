import type { Room } from './host';

/** Files of a set differ a little in size. */
const SLACK = 1.25;

/**
 * Memory for one file after another: each call overwrites the last. Fresh memory costs more in page faults than the
 * reading does. It is shared where the platform allows, so that it goes to another thread without a copy.
 */
export function reusableRoom(): Room {
  const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;
  let buffer: ArrayBufferLike = new Memory(0);
  return (size) => {
    if (size > buffer.byteLength) buffer = new Memory(Math.ceil(SLACK * size));
    return new Uint8Array(buffer, 0, size);
  };
}
