import { encode } from '../api/codec';
import type { Piece, ServerMessage } from '../api/contract';

const PIECE_BYTES = 2 ** 20;

/** The window copies whatever crosses its bridge in one go, so a large result in one piece would make it pause. */
export function* inPieces(message: ServerMessage): Generator<Piece> {
  const whole = encode(message);
  for (let at = 0; at < whole.length; at += PIECE_BYTES) {
    // Not a view, which would take all of its buffer along.
    yield { bytes: whole.slice(at, at + PIECE_BYTES), total: whole.length };
  }
}
