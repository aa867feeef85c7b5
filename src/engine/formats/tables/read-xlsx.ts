import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../problems';
import { decodeText } from '../text';
import { unzip } from '../zip';
import { filledCells } from './find-table';
import type { Cell, Row } from './table';

const WORKBOOK_LIMITS = { files: 2000, bytes: 128 * 2 ** 20 };

/** An element: its children by their tag, its attributes under "@", and its text under "#text". */
interface Element {
  [key: string]: Element[] | string | undefined;
}

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  alwaysCreateTextNode: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

function all(element: Element, ...tags: string[]): Element[] {
  return tags.reduce((found, tag) => found.flatMap((parent) => (parent[tag] ?? []) as Element[]), [element]);
}

function attribute(element: Element | undefined, name: string): string {
  return String(element?.[`@${name}`] ?? '');
}

function textIn(elements: Element[]): string {
  return elements.map((element) => element['#text'] ?? '').join('');
}

function richText(element: Element): string {
  return textIn([...all(element, 't'), ...all(element, 'r', 't')]).trim();
}

/** The built-in formats of dates and times, and custom ones that show a day or a year. */
function dateStyles(styles: Element): boolean[] {
  const custom = all(styles, 'styleSheet', 'numFmts', 'numFmt');
  return all(styles, 'styleSheet', 'cellXfs', 'xf').map((style) => {
    const id = attribute(style, 'numFmtId');
    const code = attribute(
      custom.find((format) => attribute(format, 'numFmtId') === id),
      'formatCode',
    );
    return (Number(id) >= 14 && Number(id) <= 22) || /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
  });
}

function cellValue(cell: Element, strings: string[], isDate: boolean[]): Cell {
  const [type, value] = [attribute(cell, 't'), textIn(all(cell, 'v')).trim()];
  if (type === 'inlineStr') return all(cell, 'is').map(richText).join('');
  if (value === '') return all(cell, 'f').length > 0 && type !== 'str' ? 'a formula that was never calculated' : '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if ((type !== '' && type !== 'n') || !Number.isFinite(Number(value))) return value;
  // A spreadsheet turns "3.5" into a date in some locales; as a count of days it would be a wrong number.
  const date = isDate[Number(attribute(cell, 's'))] && new Date(Date.UTC(1899, 11, 30 + Number(value))).toJSON();
  return date ? date.slice(0, 10) : Number(value);
}

function columnIndex(reference: string): number | undefined {
  const letters = /^[A-Z]{1,3}(?=\d)/.exec(reference)?.[0];
  return letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

function sheetRows(sheet: Element, strings: string[], isDate: boolean[]): Row[] {
  const rows = all(sheet, 'worksheet', 'sheetData', 'row').map((row, index): Row => {
    const cells: Cell[] = [];
    for (const cell of all(row, 'c'))
      cells[columnIndex(attribute(cell, 'r')) ?? cells.length] = cellValue(cell, strings, isDate);
    return { line: Number(attribute(row, 'r')) || index + 1, cells: Array.from(cells, (cell) => cell ?? '') };
  });
  return rows.filter((row) => filledCells(row).length > 0);
}

/** The visible sheets that hold anything, in the workbook's order. */
export function readSheets(bytes: Uint8Array): { name: string; rows: Row[] }[] {
  const parts = unzip(bytes, (path) => /^xl\/.*\.(xml|rels)$/.test(path), WORKBOOK_LIMITS);
  if (!parts.has('xl/workbook.xml'))
    throw new InputError({ cause: 'it is no .xlsx workbook: save it as .xlsx or CSV' });
  const part = (path: string): Element => {
    try {
      return parser.parse(decodeText(parts.get(path) ?? new Uint8Array()));
    } catch {
      throw new InputError({ cause: `the workbook is damaged, in its part ${path}` });
    }
  };
  const strings = all(part('xl/sharedStrings.xml'), 'sst', 'si').map(richText);
  const isDate = dateStyles(part('xl/styles.xml'));
  const links = all(part('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');
  return all(part('xl/workbook.xml'), 'workbook', 'sheets', 'sheet')
    .filter((sheet) => !/hidden/i.test(attribute(sheet, 'state')))
    .map((sheet) => {
      const target = attribute(
        links.find((link) => attribute(link, 'Id') === attribute(sheet, 'id')),
        'Target',
      );
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      return { name: attribute(sheet, 'name'), rows: sheetRows(part(path), strings, isDate) };
    })
    .filter(({ rows }) => rows.length > 0);
}
