import type { Example } from './sheet.ts';

const LONGEST_QUOTE = 40;
const LONGEST_LIST = 5;

/** "1 row", "2,000 rows". */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-GB')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The user's text in quotes, cut short and without control characters. */
export function quote(value: string | number): string {
  return `"${shorten(String(value).replace(/\p{Cc}/gu, ' '), LONGEST_QUOTE)}"`;
}

/** "a, b and c", or the first few and how many more. */
export function list(items: readonly (string | number)[]): string {
  const shown = items.slice(0, LONGEST_LIST).map(String);
  if (items.length > shown.length) shown.push(`${items.length - shown.length} more`);
  return new Intl.ListFormat('en-GB').format(shown);
}

/** `column "a"`, or `columns "a" and "b"`. */
export function named(noun: string, names: readonly string[]): string {
  return `${noun}${names.length === 1 ? '' : 's'} ${list(names.map(quote))}`;
}

/** A note on lines that are not part of the table, if there are any. */
export function describeSkipped(lines: Example[], what: string): string[] {
  if (lines.length === 0) return [];
  const numbers = list(lines.map(({ line }) => line));
  const which = lines.length === 1 ? `Line ${numbers} is` : `Lines ${numbers} are each`;
  return [`${which} left out as ${what}${lines[0].cell ? `: ${quote(lines[0].cell)}` : ''}.`];
}

/** Remedies give their command-line flag in brackets. The app has controls instead. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[^)]*\)/g, '');
}

/** The same for text that differs only in letter case, spacing or punctuation. */
export function textKey(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s'’"“”_]|(?<!\d)[.–—-](?=\D)|\.$/g, '');
}

/** The items of a list that the user typed with commas between them. */
export function splitList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

export function shorten(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}
