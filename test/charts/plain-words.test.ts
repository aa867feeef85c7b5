import { expect, test } from 'vitest';
import { inPlainWords, plainCause, withLengthsIn } from '../../src/charts/results/plain-words';

test('keys are named as the window names them, and counted from 1', () => {
  expect(inPlainWords('has 1 conductor, but link[0] has 2')).toBe('has 1 conductor, but block 1 has 2');
  expect(inPlainWords('specs[1]: "max" is positive')).toBe('spec 2: “At most” is positive');
  expect(plainCause({ path: ['variables', 'w'], cause: '"min" is above "max"' }, 'mil')).toBe('"min" is above "max"');
});

test('lengths are in the user’s unit, and long ones in inches or millimetres', () => {
  expect(withLengthsIn('it is 254 µm thick, with 1.27 mm of room', 'mil')).toBe(
    'it is 10 mil thick, with 50 mil of room',
  );
  expect(withLengthsIn('must be positive, not -500 nm', 'um')).toBe('must be positive, not -0.5 µm');
  expect(withLengthsIn('101.6 mm of section a.', 'mil')).toBe('4 in of section a.');
  expect(withLengthsIn('101.6 mm of section a.', 'um')).toBe('101.6 mm of section a.');
});

test('what the user typed, files and roughness are left alone', () => {
  for (const problem of [
    { cause: '")" is missing, in "( 5 mm + link[0]"' },
    { cause: 'it has line 5 mm.s2p twice' },
    { file: 'a.csv', cause: 'it has 5 mm twice' },
    { path: ['sections', 'a', 'roughness', 'rz'], cause: 'must be from 0 to 100 µm' },
  ])
    expect(plainCause(problem, 'mil')).toBe(problem.cause);
});
