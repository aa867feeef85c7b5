import { parseWord, splitWords } from './number-lines';
import type { ParameterKind } from './touchstone';

export type NumberFormat = 'RI' | 'MA' | 'DB';

export interface Options {
  /** Hz in one unit of the frequency column. */
  unit: number;
  kind: ParameterKind;
  format: NumberFormat;
  /** One for all ports, or one for each. */
  resistances: number[];
}

export const DEFAULT_OPTIONS: Options = { unit: 1e9, kind: 'S', format: 'MA', resistances: [50] };

const UNITS = new Map(Object.entries({ HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9, THZ: 1e12 }));

/** Reads what follows a "#". It is a valid option line if no word is `unknown`. */
export function parseOptions(text: string): { options: Options; known: number; unknown: string[] } {
  const options = { ...DEFAULT_OPTIONS };
  // Some scripts write a real reference as Python prints a complex number.
  const real = text.replace(/\(([\d.]+)\+0j\)/g, '$1');
  const words = splitWords(real.replace(/\bR\s*(?:=\s*)?(?=[\d.])/i, 'R ').replace(/(?<=\d)\s*(ohms?|Ω)/gi, ''));
  const unknown: string[] = [];
  let known = 0;
  for (let i = 0; i < words.length; i++) {
    const word = words[i].toUpperCase();
    const unit = UNITS.get(word);
    if (unit) options.unit = unit;
    else if (/^[SYZGH]$/.test(word)) options.kind = word as ParameterKind;
    else if (/^(RI|MA|DB)$/.test(word)) options.format = word as NumberFormat;
    else if (word === 'R') {
      const values: number[] = [];
      while (Number.isFinite(parseWord(words[i + 1] ?? ''))) values.push(parseWord(words[++i]));
      if (values.length > 0) options.resistances = values;
    } else {
      unknown.push(words[i]);
      continue;
    }
    known++;
  }
  return { options, known, unknown };
}
