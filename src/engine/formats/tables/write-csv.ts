/** Null, and a number that is not finite, leave the cell empty. */
export type OutputCell = string | number | null | undefined;
export type OutputRows = readonly (readonly OutputCell[])[];

function field(cell: OutputCell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  // A spreadsheet would run text that starts like a formula; after an apostrophe it stays text.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The header is the first row. Text that is not ASCII gets the byte-order mark without which Excel garbles it. */
export function writeCsv(rows: OutputRows): string {
  const text = rows.map((row) => `${row.map(field).join(',')}\r\n`).join('');
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
