const LONGEST_QUOTE = 40;
const LONGEST_LIST = 5;

/** "1 row", "2,000 rows". */
export function counted(amount: number, noun: string): string {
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

/** A remedy gives its command-line flag in brackets. The app names a place `instead`, or nothing. */
export function withoutFlags(message: string, instead = ''): string {
  return message.replace(/ \(--[^)]*\)/g, instead && ` ${instead}`);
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

/** For comparing names: macOS stores an accent apart from its letter, and other systems with it. */
export function folded(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
