import { expect, test } from 'vitest';
import { decode } from '../../../src/main/api/codec';
import { inPieces } from '../../../src/main/desktop/in-pieces';

test('a large message goes in pieces that own their memory, and add up to it', () => {
  const output = Float64Array.from({ length: 300_000 }, (_, k) => k);
  const pieces = [...inPieces({ id: 1, output })];
  const whole = Buffer.concat(pieces.map(({ bytes }) => bytes));
  expect(pieces.length).toBeGreaterThan(1);
  for (const { bytes, total } of pieces) expect([bytes.buffer.byteLength, total]).toEqual([bytes.length, whole.length]);
  const back = decode(whole) as { output: Float64Array };
  expect(Buffer.from(back.output.buffer).equals(Buffer.from(output.buffer))).toBe(true);
});
