import { InputError } from '../../fpca/errors.ts';
import { named, quote } from '../wording.ts';
import { textKey } from './cells.ts';
import type { ColumnName } from './options.ts';
import { lettersToIndex } from './sheet.ts';

/** How a column was asked for: by itself, within a range `A:B`, or by a pattern with `*`. */
export type Mention = 'name' | 'range' | 'pattern';

export function columnNames(headings: string[]): string[] {
  return headings.map((heading, index) => heading || `Column ${index + 1}`);
}

/** The index of the column with this heading, in any letter case, or at this position. */
export function findColumn(headings: string[], name: ColumnName): number {
  const index = indexOf(headings, name);
  if (index < 0) throw noColumn(headings, name);
  return index;
}

/** The columns that a list of headings, positions, ranges and patterns stands for, by index. */
export function findColumns(headings: string[], names: ColumnName[]): Map<number, Mention> {
  const found = new Map<number, Mention>();
  for (const name of names) {
    const index = indexOf(headings, name);
    if (index >= 0) {
      found.set(index, 'name');
      continue;
    }
    const range = inRange(headings, String(name));
    const columns = range ?? matching(headings, String(name));
    if (columns.length === 0) throw noColumn(headings, name);
    for (const column of columns)
      if (!found.has(column)) found.set(column, range ? 'range' : 'pattern');
  }
  return found;
}

function indexOf(headings: string[], name: ColumnName): number {
  if (typeof name === 'string') {
    const exact = headings.indexOf(name);
    const key = textKey(name);
    const index = exact >= 0 ? exact : headings.findIndex((text) => text && textKey(text) === key);
    if (index >= 0) return index;
  }
  const position = Number(name);
  return Number.isInteger(position) && position >= 1 && position <= headings.length
    ? position - 1
    : -1;
}

/** An end may be left open, or be a spreadsheet's letter. Headings may have colons of their own. */
function inRange(headings: string[], range: string): number[] | undefined {
  const endOf = (text: string, open: number): number => {
    if (text === '') return open;
    const index = indexOf(headings, text);
    return index < 0 && /^[A-Z]{1,3}$/.test(text) ? lettersToIndex(text) : index;
  };
  for (const { index } of range.matchAll(/:/g)) {
    const ends = [
      endOf(range.slice(0, index).trim(), 0),
      endOf(range.slice(index + 1).trim(), headings.length - 1),
    ];
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    if (first >= 0 && last < headings.length)
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }
  return undefined;
}

/** Letter case counts only where it tells columns apart, as for `Intensity *` and `intensity *`. */
function matching(headings: string[], pattern: string): number[] {
  const find = (spell: (text: string) => string): number[] =>
    headings.flatMap((heading, column) =>
      matches(spell(heading), spell(pattern)) ? [column] : [],
    );
  const exact = find((text) => text);
  return exact.length > 0 ? exact : find((text) => text.toLowerCase());
}

function matches(text: string, pattern: string): boolean {
  const [start, ...parts] = pattern.split('*');
  const end = parts.pop();
  if (end === undefined || !text.startsWith(start)) return false;
  let at = start.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.slice(at).endsWith(end);
}

function noColumn(headings: string[], name: ColumnName): InputError {
  return new InputError(
    `There is no column ${quote(name)}. Choose among the ${named('column', columnNames(headings))}.`,
  );
}
