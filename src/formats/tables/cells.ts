import type { Cell } from './sheet.ts';
import { unguard } from './write-csv.ts';

export type DecimalMark = 'point' | 'comma';

const MISSING = /^(|na|n\/a|n\.a\.?|#n\/a|<na>|[+-]?nan|null|none|nil|missing|\\n|\?|\.{1,3}|…|:)$/;
/** These are missing too, but the user may have meant something else by them. */
const NO_NUMBER = /^([+-]?(inf|infinity|∞)|#[a-z/0]+[!?]|#nv|[-–—]{1,3})$/;
const ANSWERS = new Map([
  ...['y', 'yes', 'true', 't'].map((word) => [word, 1] as const),
  ...['n', 'no', 'false', 'f'].map((word) => [word, 0] as const),
]);

const WHOLE = /^-?\d+$/;
const PLAIN = { point: /^-?\d+\.\d+$/, comma: /^-?\d+,\d+$/ };
const SPELLED = {
  point: /^(\d+|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})?(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^(\d+|[1-9]\d{0,2}([. ']\d{3})+)?(,\d+)?(e[+-]?\d+)?$/i,
};
const LONGEST_NUMBER = 400;

/** A cell as a heading or a label. Text that looks the same compares equal. */
export function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  if (/^[\w-]*$/.test(text)) return text;
  return unguard(text.replace(/[\s\p{Cc}]+/gu, ' ').trim()).normalize();
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

export type WordKind = 'missing' | 'no-number' | 'yes' | 'no' | 'text';

/** What a cell that is not a number stands for. */
export function wordKind(cell: Cell | undefined): WordKind {
  const word = textOf(cell).toLowerCase();
  const answer = ANSWERS.get(word);
  if (answer !== undefined) return answer ? 'yes' : 'no';
  if (MISSING.test(word)) return 'missing';
  return NO_NUMBER.test(word) || typeof cell === 'number' ? 'no-number' : 'text';
}

/** The finite number that a cell spells with this decimal mark, or NaN. */
export function numberOf(cell: Cell | undefined, mark: DecimalMark): number {
  const value = typeof cell === 'string' ? parseNumber(cell, mark) : (cell ?? NaN);
  return Number.isFinite(value) ? value : NaN;
}

/** Whether the user listed a cell, as it is spelt or as its number: -999 stands for -999.0 too. */
export function isListed(cell: Cell | undefined, listed: Set<string>): boolean {
  if (listed.size === 0) return false;
  const text = String(cell).trim();
  return (
    listed.has(text) ||
    listed.has(text.replace(/^(-?\d+)(?:[.,]0+|[.,](\d*[1-9])0*)$/, '$1.$2').replace(/\.$/, ''))
  );
}

export function isNumber(cell: Cell | undefined): boolean {
  return !Number.isNaN(numberOf(cell, 'point')) || !Number.isNaN(numberOf(cell, 'comma'));
}

function parseNumber(text: string, mark: DecimalMark): number {
  if (WHOLE.test(text)) return Number(text);
  if (PLAIN[mark].test(text)) return Number(mark === 'point' ? text : text.replace(',', '.'));
  if (text.length > LONGEST_NUMBER || !/[\d０-９]/.test(text)) return NaN;
  const { digits, factor } = splitSign(text);
  if (!/^[.,]?\d/.test(digits) || !SPELLED[mark].test(digits)) return NaN;
  const bare = digits.replace(mark === 'point' ? /[, ']/g : /[. ']/g, '').replace(',', '.');
  return Number(bare) / factor;
}

/** Takes off the sign, wherever accountants put it, and a currency or per cent sign. */
function splitSign(text: string): { digits: string; factor: number } {
  // Full-width digits become plain ones; superscripts must not, as they mark footnotes.
  const plain = text
    .replace(/[！-～]/g, (letter) => letter.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replace(/\p{Sc}/u, '')
    .trim();
  const negative = /^\((.*)\)$|^-(.*)$|^(.*)-$/.exec(plain);
  const unsigned = negative?.slice(1).join('') ?? plain.replace(/^\+/, '');
  const factor = (negative ? -1 : 1) * (unsigned.endsWith('%') ? 100 : 1);
  return { digits: unsigned.replace(/%$/, '').trim(), factor };
}

/** The same for text that differs only in letter case, spacing or punctuation. */
export function textKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s'’"“”_]|(?<!\d)[.–—-](?=\D)|\.$/g, '');
}

export function filledCells(cells: Cell[]): Cell[] {
  return cells.filter((cell) => !isBlank(cell));
}
