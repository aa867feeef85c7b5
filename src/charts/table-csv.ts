import Papa from 'papaparse';
import type { DataTable } from './chart-spec';

export function tableToCsv({ columns, rows }: DataTable): Uint8Array {
  return new TextEncoder().encode(`\ufeff${Papa.unparse([columns, ...rows], { escapeFormulae: true })}\r\n`);
}
