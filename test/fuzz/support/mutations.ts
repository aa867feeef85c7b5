import fc from 'fast-check';

export const pick = <Value>(values: readonly Value[]): fc.Arbitrary<Value> => fc.constantFrom(...values);

/** The first, `weight` times as often as the second. */
export function mostly<A, B>(usual: fc.Arbitrary<A>, odd: fc.Arbitrary<B>, weight = 9): fc.Arbitrary<A | B> {
  return fc.noBias(fc.oneof({ arbitrary: usual, weight }, odd));
}

export const ODD_NUMBERS = [
  0,
  -1,
  1,
  2,
  0.5,
  1e-9,
  1e-30,
  1e-200,
  5e-324,
  1e3,
  1e9,
  1e30,
  1e200,
  1.7e308,
  -1e30,
  2 ** 32,
];
export const oddNumber = pick([
  ...ODD_NUMBERS.map(String),
  '-0',
  '1e999',
  'NaN',
  'inf',
  '-inf',
  '1,5',
  '1.2.3',
  '1e',
  '.',
]);

const CHARACTERS = [...' \t\r\n\0"\',;.-+01e()[]{}<>!#$*=\\/_aµ\u2028'];
/** A pattern whose time grows with the square of a run takes minutes for one of this length. */
const LONG_RUN = 200_000;

type Edit = (text: string) => string;

/** From 0 up to 1, evenly. */
const share = fc.noBias(fc.nat(99_999)).map((n) => n / 100_000);

function editOfPiece(
  pieces: RegExp,
  change: fc.Arbitrary<(piece: string, other: string) => string>,
): fc.Arbitrary<Edit> {
  return fc.tuple(share, share, change).map(([where, whence, changed]) => (text) => {
    if (text.length >= LONG_RUN / 2) return text;
    const found = [...text.matchAll(pieces)];
    if (found.length === 0) return text;
    const [piece, other] = [where, whence].map((part) => found[Math.floor(part * found.length)]);
    return text.slice(0, piece.index) + changed(piece[0], other[0]) + text.slice(piece.index + piece[0].length);
  });
}

const rearranged = pick<(piece: string, other: string) => string>([
  () => '',
  (piece) => piece + piece,
  (_, other) => other,
]);

function edit(words: readonly string[]): fc.Arbitrary<Edit> {
  const word = pick([...words, ...CHARACTERS]);
  const run = word.map((piece) => (at: string) => piece.repeat(LONG_RUN / piece.length) + at);
  const usual = fc.oneof(
    {
      weight: 3,
      arbitrary: editOfPiece(
        /-?\d[\d.]*(e[+-]?\d+)?/gi,
        oddNumber.map((number) => () => number),
      ),
    },
    editOfPiece(/[^\n]+\n?/g, rearranged),
    editOfPiece(/\([^()]*\)|<[^<>]*>|[\w.]+/g, rearranged),
    editOfPiece(
      /[\w.]+/g,
      word.map((other) => () => other),
    ),
    editOfPiece(
      /./gs,
      word.map((other) => (character) => other + character),
    ),
    editOfPiece(
      /./gs,
      fc.nat(255).map((byte) => () => String.fromCharCode(byte)),
    ),
  );
  const cut = share.map((part) => (text: string) => text.slice(0, part * text.length));
  return mostly(usual, fc.oneof(cut, editOfPiece(/\b|$/gm, run)), 60);
}

/** One to three edits of a text. `words` are those of its format. */
export function mutated(texts: fc.Arbitrary<string>, words: readonly string[] = []): fc.Arbitrary<string> {
  return fc
    .tuple(texts, fc.array(edit(words), { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) => edits.reduce((edited, next) => next(edited), text));
}

export function encoded(texts: fc.Arbitrary<string>): fc.Arbitrary<Uint8Array> {
  const encoding = mostly(fc.constant('utf8' as const), pick(['latin1', 'utf16le'] as const));
  return fc.tuple(texts, encoding).map(([text, name]) => Buffer.from(text, name));
}

/** A few bytes overwritten, and now and then the end cut off. */
export function damaged(files: fc.Arbitrary<Uint8Array>): fc.Arbitrary<Uint8Array> {
  const patch = fc.oneof(
    fc.nat(255).map((byte) => [byte]),
    pick([
      [0, 0, 0, 0],
      [255, 255, 255, 255],
      [255, 255, 255, 127],
    ]),
  );
  const patches = fc.array(fc.tuple(share, patch), { minLength: 1, maxLength: 3 });
  return fc.tuple(files, patches, mostly(fc.constant(1), share)).map(([file, changes, kept]) => {
    const bytes = Uint8Array.from(file);
    for (const [where, values] of changes) bytes.set(values, Math.floor(where * (bytes.length - values.length + 1)));
    return bytes.subarray(0, kept * bytes.length);
  });
}

function placesIn(value: unknown): { holder: object; key: string }[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [{ holder: value, key }, ...placesIn(part)]);
}

const FACTORS = [0, -1, 1e-300, 1e-30, 1e-12, 1e-6, 1e-3, 0.1, 0.5, 2, 10, 1e3, 1e6, 1e12, 1e25, 1e300, -1e3];
const STRANGERS = [null, true, '', [], {}, 'constructor', 'along', 'f', '1/0', 'sqrt(-1)', [1, 2, 3], ...ODD_NUMBERS];

/** One to three values of a study scaled, removed, repeated or replaced. Those of the keys in `costly` never grow. */
export function mutatedTree(trees: fc.Arbitrary<object>, costly: readonly string[]): fc.Arbitrary<object> {
  const change = fc.record({
    kind: fc.noBias(pick(['scale', 'scale', 'scale', 'scale', 'scale', 'remove', 'repeat', 'copy', 'replace'])),
    where: share,
    whence: share,
    factor: fc.noBias(pick(FACTORS)),
    stranger: pick(STRANGERS),
  });
  return fc.tuple(trees, fc.array(change, { minLength: 1, maxLength: 3 })).map(([original, changes]) => {
    const tree = JSON.parse(JSON.stringify(original));
    for (const { kind, where, whence, factor, stranger } of changes) {
      const isQuantity = (value: unknown) =>
        typeof value === 'number' || /^-?\d/.test(typeof value === 'string' ? value : '');
      const places = placesIn(tree).filter(({ holder, key }) => kind !== 'scale' || isQuantity(holder[key]));
      if (places.length === 0) continue;
      const [{ holder, key }, other] = [where, whence].map((part) => places[Math.floor(part * places.length)]);
      const value = holder[key];
      if (costly.includes(key)) holder[key] = typeof value === 'number' ? Math.floor(value * whence) : value;
      else if (kind === 'scale') holder[key] = typeof value === 'number' ? value * factor : `(${value}) * ${factor}`;
      else if (kind === 'copy' || kind === 'replace')
        holder[key] = structuredClone(kind === 'copy' ? other.holder[other.key] : stranger);
      else if (Array.isArray(holder))
        holder.splice(Number(key), 1, ...(kind === 'repeat' ? [value, structuredClone(value)] : []));
      else delete holder[key];
    }
    return tree;
  });
}
