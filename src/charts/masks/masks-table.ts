import { UNVERIFIED } from '../../engine/masks/caution';
import type { Run } from '../../engine/study/result';
import { type TextTable, textTable } from '../results/text-table';

/** The masks that a run's specs were taken from. */
export function masksTable({ study: { specs = [] } }: Run): TextTable {
  const used = specs.flatMap(({ mask }) => mask ?? []);
  const alike = ({ name, source }: (typeof used)[number]): typeof used =>
    used.filter((other) => other.name === name && other.source === source);
  return textTable(
    'Masks',
    used.filter((mask, k) => used.indexOf(alike(mask)[0]) === k),
    [
      { header: 'Mask', cell: ({ name }) => name },
      { header: 'Specs', numeric: true, cell: (mask) => String(alike(mask).length) },
      { header: 'Source', cell: ({ source }) => source || 'None given' },
      { header: 'Status', cell: () => ({ text: UNVERIFIED, tone: 'warn' }) },
    ],
  );
}
