import { entryIndex, type Network } from '../../network/network';

/** An error of 0.001 in any S entry counts as one of 1 % in the mode conversion. */
const WEIGHT_OF_ENTRIES = 10;
/** −140 dB: conversion below this is of no interest. */
const NO_CONVERSION = 1e-7;

export const ERROR_MEASURE =
  'the relative error of the mode conversion, or ten times the largest error of any S-parameter if that is more';

/** Σ |S_cd|² of `a` less `b`, over all pairs of ports. */
function conversionPower(a: Network, b: Network | undefined, f: number): number {
  const { ports } = a;
  let power = 0;
  for (let row = 0; row < ports; row += 2) {
    for (let column = 0; column < ports; column += 2) {
      for (let part = 0; part < 2; part++) {
        const [plus, minus] = [row, row + 1].map((port) => entryIndex(ports, f, port, column) + part);
        const converted = ({ s }: Network): number => (s[plus] + s[minus] - s[plus + 2] - s[minus + 2]) / 2;
        power += (converted(a) - (b ? converted(b) : 0)) ** 2;
      }
    }
  }
  return power;
}

/** `ERROR_MEASURE` of some boards' networks, at the worst frequency. Conversion is taken in the mean square over them. */
export function networkError(found: readonly Network[], wanted: readonly Network[]): number {
  const { ports, frequencies } = wanted[0];
  let error = 0;
  found.forEach(({ s }, board) => {
    const exact = wanted[board].s;
    for (let i = 0; i < s.length; i += 2) {
      error = Math.max(error, WEIGHT_OF_ENTRIES * Math.sqrt((s[i] - exact[i]) ** 2 + (s[i + 1] - exact[i + 1]) ** 2));
    }
  });
  for (let f = 0; ports % 4 === 0 && f < frequencies.length; f++) {
    const off = found.reduce((sum, network, board) => sum + conversionPower(network, wanted[board], f), 0);
    const size = wanted.reduce((sum, network) => sum + conversionPower(network, undefined, f), 0);
    error = Math.max(error, Math.sqrt(off / (size + wanted.length * NO_CONVERSION ** 2)));
  }
  return Number.isNaN(error) ? Infinity : error;
}
