import { quote } from '../wording.ts';
import { textKey } from './cells.ts';
import { readDates, serialDate, type DateOrder } from './dates.ts';

/** Writes labels that are all dates as 2020-05-01. `lineOf` places a label for the note. */
export function normaliseDates(
  labels: string[],
  heading: string,
  order: DateOrder | undefined,
  lineOf: (index: number) => number,
): { labels: string[]; notes: string[] } {
  if ((/date/i.test(heading) || (order && !heading)) && labels.every(serialDate)) {
    const dates = labels.map((label) => serialDate(label) ?? label);
    const note = `Line ${lineOf(0)}: ${quote(labels[0])} is read as a spreadsheet's number for ${dates[0]}.`;
    return { labels: dates, notes: [note] };
  }
  const { dates, ambiguous } = readDates(labels, order);
  if (!ambiguous) return { labels: dates ?? labels, notes: [] };
  const note =
    `Line ${lineOf(labels.indexOf(ambiguous))}: the date ${quote(ambiguous)} could have its day or its month first, ` +
    'so the dates are kept as text, in the order of the file. Choose their order (--dates dmy or --dates mdy).';
  return { labels, notes: [note] };
}

/** Gives labels that differ only by a word processor's quotes and dashes their first spelling. */
export function unifyPunctuation(labels: string[]): string[] {
  const firstSpellings = new Map<string, string>();
  return labels.map((label) => {
    const plain = label.replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replace(/[–—]/g, '-');
    if (!firstSpellings.has(plain)) firstSpellings.set(plain, label);
    return firstSpellings.get(plain) ?? label;
  });
}

/** Writes labels that are all whole numbers plainly, so that 12 and 12.0 are one. */
export function unifyNumbers(labels: string[]): string[] {
  const plain = labels.map((label) => label.normalize('NFKC').replace(/(?<=\d)[.,]00?$/, ''));
  return plain.every((label) => /^-?\d+$/.test(label)) ? plain : labels;
}

/** A slip of the keyboard would split one row of a long table in two. */
export function describeLookalikes(labels: string[], lineOf: (index: number) => number): string[] {
  const seen = new Map<string, number>();
  for (const [index, label] of labels.entries()) {
    const twin = seen.get(textKey(label));
    if (twin !== undefined && labels[twin] !== label) {
      return [
        `${quote(labels[twin])} on line ${lineOf(twin)} and ${quote(label)} on line ${lineOf(index)} are ` +
          'read as different labels. If they are the same, spell them alike.',
      ];
    }
    seen.set(textKey(label), index);
  }
  return [];
}
