import picomatch from 'picomatch/posix';
import { InputError } from '../problems';

/** The paths that match a glob, in natural order. Only `*`, `?` and `[…]` are special, and case is ignored. */
export function matching(paths: Iterable<string>, glob: string): string[] {
  if (glob === '') throw new InputError({ cause: 'the pattern of files is empty' });
  const literal = glob.replace(/[(){}|+@!^$]/g, (character, at) =>
    glob[at - 1] === '[' ? character : `\\${character}`,
  );
  const matches = picomatch(literal, { nocase: true });
  return [...paths].filter((path) => matches(path)).sort(naturalOrder);
}

/** "run2" before "run10", and the same in every locale. */
function naturalOrder(a: string, b: string): number {
  const [left, right] = [a, b].map((path) => path.replace(/\d+/g, (digits) => digits.padStart(20, '0')));
  return left === right ? (a < b ? -1 : 1) : left < right ? -1 : 1;
}
