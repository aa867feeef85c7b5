import { entryIndex, type Network } from '../../network/network';
import { oneLine } from '../text';
import type { NumberFormat } from './option-line';

export type TouchstoneVersion = '1' | '2.0' | '2.1';

export interface WriteOptions {
  version?: TouchstoneVersion;
  format?: NumberFormat;
  comments?: readonly string[];
  portNames?: readonly string[];
}

const DIGITS = 12;
const PAIRS_PER_LINE = 4;
/** Stands for a magnitude of zero, as many readers refuse "-inf". */
const LEAST_DECIBELS = -400;

function formatPair(real: number, imaginary: number, format: NumberFormat): string {
  if (format === 'RI') return `${real.toExponential(DIGITS - 1)} ${imaginary.toExponential(DIGITS - 1)}`;
  const magnitude = Math.hypot(real, imaginary);
  const size = format === 'MA' ? magnitude : Math.max(LEAST_DECIBELS, 20 * Math.log10(magnitude));
  return formatPair(size, (Math.atan2(imaginary, real) * 180) / Math.PI, 'RI');
}

function headerLines({ ports, frequencies, reference }: Network, version: TouchstoneVersion, format: string): string[] {
  const options = `# Hz S ${format} R ${reference}`;
  if (version === '1') return [options];
  return [
    `[Version] ${version}`,
    options,
    `[Number of Ports] ${ports}`,
    ...(ports === 2 ? ['[Two-Port Data Order] 21_12'] : []),
    `[Number of Frequencies] ${frequencies.length}`,
    `[Reference] ${new Array(ports).fill(reference).join(' ')}`,
    '[Network Data]',
  ];
}

/** A comment that a reader would take for references is put in quotes. */
function commentLine(text: string): string {
  const line = oneLine(text);
  return /^\s*Port(Z|\s+Impedance)/i.test(line) ? `! "${line}"` : `! ${line}`;
}

/** Single-ended S-parameters with 12 significant digits, and frequencies in full. */
export function writeTouchstone(network: Network, options: WriteOptions = {}): string {
  const { version = '1', format = 'RI', comments = [], portNames = [] } = options;
  const { ports, frequencies, s } = network;
  const lines = [
    ...comments.map(commentLine),
    ...portNames.flatMap((name, port) => (name ? [commentLine(`Port[${port + 1}] = ${name}`)] : [])),
    ...headerLines(network, version, format),
  ];
  for (let f = 0; f < frequencies.length; f++) {
    let record = String(frequencies[f]);
    for (let i = 0; i < ports; i++) {
      for (let j = 0; j < ports; j++) {
        const at = ports === 2 ? entryIndex(ports, f, j, i) : entryIndex(ports, f, i, j);
        const startsLine = ports > 2 && j % PAIRS_PER_LINE === 0 && i + j > 0;
        record += (startsLine ? '\n  ' : ' ') + formatPair(s[at], s[at + 1], format);
      }
    }
    lines.push(record);
  }
  if (version !== '1') lines.push('[End]');
  return `${lines.join('\n')}\n`;
}
