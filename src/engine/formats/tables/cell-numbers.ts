export type DecimalMark = '.' | ',';

const EXPONENT = '(?:[eE][+-]?\\d+)?';
const PLAIN = new RegExp(`^[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)${EXPONENT}$`);
/** With a decimal point. Thousands are parted by commas, spaces or apostrophes. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/;
const QUANTITY = new RegExp(`^([+-]?[.,]?\\d(?:[\\d.,'’]|\\s(?=\\d))*${EXPONENT})\\s*([\\p{L}%°][\\p{L}/]*)?$`, 'u');

const LONGEST_QUANTITY = 100;

/** NaN if `digits` is no number with that mark. */
export function parseNumber(digits: string, mark: DecimalMark): number {
  const text = mark === '.' ? digits : digits.replace(/[.,]/g, (found) => (found === '.' ? ',' : '.'));
  if (PLAIN.test(text)) return Number(text);
  return GROUPED.test(text) ? Number(text.replace(/[,\s'’]/g, '')) : Number.NaN;
}

/** The decimal mark without which `digits` is no number; undefined for "12" and for "1,234". */
export function markShownBy(digits: string): DecimalMark | undefined {
  const [withPoint, withComma] = [parseNumber(digits, '.'), parseNumber(digits, ',')].map(Number.isFinite);
  return withPoint === withComma ? undefined : withPoint ? '.' : ',';
}

/** "125 um" as its number and its unit; `digits` is empty if the text is nothing of the kind. */
export function splitQuantity(text: string): { digits: string; unit: string } {
  if (text.length > LONGEST_QUANTITY) return { digits: '', unit: '' };
  const narrow = text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
  const [, digits = '', unit = ''] = QUANTITY.exec(narrow.replace(/[\u2212\u2013]/g, '-').replace(/^'/, '')) ?? [];
  return { digits, unit };
}
