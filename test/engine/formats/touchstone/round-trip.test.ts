import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toNetwork } from '../../../../src/engine/formats/touchstone/to-network';
import { writeTouchstone } from '../../../../src/engine/formats/touchstone/write';
import { expectClose } from '../../../support/close';
import { noise } from '../../../support/complex';
import { evenGrid, readText } from '../../../support/networks';

const seed = 370;

function randomNetwork(ports, frequencies, reference, draw) {
  return { ports, frequencies, reference, s: noise(2 * ports * ports * frequencies.length, draw) };
}

test('what is written reads back, whatever the comments hold', () => {
  const comment = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('x\n# MHz Z', 'x\r1 0 0', 'PortZ Port1:75+j0', 'Port Impedance 75 0'),
  );
  const file = fc.record({
    ports: fc.integer({ min: 1, max: 11 }),
    frequencies: fc.uniqueArray(fc.integer({ min: 0, max: 1e9 }), { minLength: 1, maxLength: 5 }),
    reference: fc.double({ min: 0.01, max: 1e4, noNaN: true }),
    draw: fc.nat(1000),
    version: fc.constantFrom('1', '2.0', '2.1'),
    format: fc.constantFrom('RI', 'MA', 'DB'),
    comments: fc.array(comment, { maxLength: 3 }),
  });
  const readsBack = ({ ports, frequencies, reference, draw, ...options }) => {
    const network = randomNetwork(ports, Float64Array.from(frequencies, (k) => k * 100.25).sort(), reference, draw);
    const read = readText(writeTouchstone(network, options), `a.s${ports}p`);
    expect([read.version, toNetwork(read).reference, read.frequencies]).toEqual([
      options.version,
      reference,
      network.frequencies,
    ]);
    expectClose(toNetwork(read), network, 3e-11);
  };
  fc.assert(fc.property(file, readsBack), { seed, numRuns: 200 });
});

test('a file of many windows reads back, with lines counted across them', () => {
  const network = randomNetwork(4, evenGrid(1e7, 3e10, 3000), 50, 1);
  const text = writeTouchstone(network).replaceAll('\n', '\r\n');
  expectClose(toNetwork(readText(text, 'a.s4p')), network, 1e-11);
  expect(() => readText(`${text}4e10 oops`, 'a.s4p')).toThrow('line 12002');
});

test('numbers are rounded as the language rounds them', () => {
  const [sizes, digits] = [noise(60_000, 2), noise(60_000, 3)];
  const words = Array.from(digits, (digit, k) => {
    const value = digit * 10 ** Math.min(37, sizes[k] * (k % 7 ? 12 : 290));
    return [String(value), value.toExponential(k % 21), value.toPrecision(1 + (k % 23))][k % 3];
  });
  words.push(
    '9007199254740993',
    '9007199254740992.999',
    '0.000000000000000000001234567890123456789',
    '18446744073709551616.5',
  );
  words.push('4.9e-324', '9.8999999999999999E+36', '+.5', '5.', '-0', '00000000000000000000001.5', '1e23', '0e50');
  const { values } = readText(`# Hz RI\n${words.map((word, k) => `${k} ${word} 0`).join('\n')}`, 'a.s1p');
  expect(words.filter((word, k) => !Object.is(values[2 * k], Number(word)))).toEqual([]);
});
