import { LIMITS, pastLimit } from '../../limits';
import { InputError } from '../../problems';

/** `(name item …)`. A bare number is a number; a quoted one is text. */
export interface List {
  name: string;
  items: (List | string | number)[];
  line: number;
}

const [NEWLINE, SPACE, QUOTE, OPEN, CLOSE, BACKSLASH] = [10, 32, 34, 40, 41, 92];
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The one list that `text` holds. Lists named in `skipped` are checked for balance, and left out. */
export function parseList(text: string, skipped: ReadonlySet<string>): List {
  const top: List = { name: 'file', items: [], line: 1 };
  const open = [top];
  let line = 1;
  let skippedDepth = 0;
  let items = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at++);
    const list = open[open.length - 1];
    const startsItem = code > SPACE && code !== CLOSE && skippedDepth === 0;
    if (startsItem && ++items > LIMITS.boardItems) throw pastLimit(LIMITS.boardItems, 'items', { line });
    if (code <= SPACE) {
      if (code === NEWLINE) line++;
    } else if (code === OPEN) {
      if (open.length + skippedDepth > LIMITS.boardNesting)
        throw pastLimit(LIMITS.boardNesting, 'levels of nesting', { line });
      if (skippedDepth > 0) skippedDepth++;
      else open.push({ name: '', items: [], line });
    } else if (code === CLOSE) {
      if (skippedDepth > 0 && --skippedDepth > 0) continue;
      if (list === top) throw new InputError({ line, cause: 'this ")" closes nothing' });
      open.pop();
      // An array that was pushed to keeps room for 16 more, which would double the memory of a board.
      list.items = list.items.slice();
      if (!skipped.has(list.name)) open[open.length - 1].items.push(list);
    } else if (code === QUOTE) {
      const [start, firstLine] = [at, line];
      for (; text.charCodeAt(at) !== QUOTE; at += text.charCodeAt(at) === BACKSLASH ? 2 : 1) {
        if (at >= text.length) throw new InputError({ line: firstLine, cause: 'this quotation never ends' });
        if (text.charCodeAt(at) === NEWLINE) line++;
      }
      if (skippedDepth === 0) list.items.push(text.slice(start, at).replace(/\\(["\\])/g, '$1'));
      at++;
    } else {
      const start = at - 1;
      for (let next = text.charCodeAt(at); next > SPACE && next !== OPEN && next !== CLOSE; )
        next = text.charCodeAt(++at);
      if (skippedDepth > 0) continue;
      const word = text.slice(start, at);
      // The rows of the layer table start with a number, and so have no name.
      if (NUMBER.test(word)) list.items.push(Number(word));
      else if (list.name !== '' || list.items.length > 0) list.items.push(word);
      else list.name = word;
      if (skipped.has(list.name)) skippedDepth = 1;
    }
  }
  if (open.length > 1) {
    const { name, line: opened } = open[open.length - 1];
    throw new InputError({ line, cause: `the file ends inside "(${name}" of line ${opened}; it may be cut short` });
  }
  const [root, extra] = lists(top);
  if (extra)
    throw new InputError({ line: extra.line, cause: 'this is outside the board; a ")" too many is before it' });
  return root;
}

export function lists(parent: List | undefined, name?: string): List[] {
  const isWanted = (item: List['items'][number]): item is List =>
    typeof item === 'object' && (name === undefined || item.name === name);
  return parent?.items.filter(isWanted) ?? [];
}

export function child(parent: List | undefined, name: string): List | undefined {
  return parent?.items.find((item): item is List => typeof item === 'object' && item.name === name);
}

/** The words and numbers of `(name …)` in `parent`, as text. */
export function wordsOf(parent: List | undefined, name: string): string[] {
  return (child(parent, name)?.items ?? []).filter((item) => typeof item !== 'object').map(String);
}

export function numberAt(list: List, index = 0): number {
  const value = list.items[index];
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new InputError({ line: list.line, cause: `"(${list.name} …)" needs a number` });
}

export function required(parent: List, name: string): List {
  const found = child(parent, name);
  if (!found) throw new InputError({ line: parent.line, cause: `this ${parent.name} has no "(${name} …)"` });
  return found;
}
