export type DateOrder = 'dmy' | 'mdy';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const MIDNIGHT = /[ T](00?:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$/;
const YEAR_FIRST = /^X?(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^X?(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)\.?[- ]?([a-z]{3,9})\.?,?[- ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;
const NAME_THEN_YEAR = /^([a-z]{3,9})\.?[- ](\d{4})$/i;
const DAY_MS = 86_400_000;

/** A date as 2020-05-01, a month as 2020-05, or undefined. `order` is for a year that comes last. */
function isoDate(label: string, order: DateOrder): string | undefined {
  const text = label.replace(MIDNIGHT, '');
  let parts;
  if ((parts = YEAR_FIRST.exec(text))) return build(parts[1], +parts[3], +parts[4]);
  if ((parts = DAY_THEN_NAME.exec(text))) return build(parts[3], monthOf(parts[2]), +parts[1]);
  if ((parts = NAME_THEN_DAY.exec(text))) return build(parts[3], monthOf(parts[1]), +parts[2]);
  if ((parts = NAME_THEN_YEAR.exec(text)))
    return build(parts[2], monthOf(parts[1]), 1)?.slice(0, 7);
  if (!(parts = YEAR_LAST.exec(text))) return undefined;
  const [month, day] = order === 'mdy' ? [parts[1], parts[3]] : [parts[3], parts[1]];
  return build(parts[4], +month, +day);
}

export function isDate(label: string): boolean {
  return Boolean(isoDate(label, 'dmy') ?? isoDate(label, 'mdy'));
}

/** Whether a label is a month, a day or a time written so that it sorts as text. */
export function isIsoDate(label: string): boolean {
  return /^\d{4}-\d\d(-\d\d([ T]\d\d:\d\d(:\d\d)?)?)?$/.test(label);
}

export interface ReadDates {
  /** Present when every label is a date and there is one way to read them. */
  dates?: string[];
  /** A label that the two orders read differently, when both read all the labels. */
  ambiguous?: string;
}

export function readDates(labels: string[], order?: DateOrder): ReadDates {
  const [first, second] = (order ? [order] : (['dmy', 'mdy'] as const))
    .filter((candidate) => labels.every((label) => isoDate(label, candidate)))
    .map((candidate) => labels.map((label) => isoDate(label, candidate) ?? label));
  const ambiguous = second && labels.find((_, index) => first[index] !== second[index]);
  return ambiguous ? { ambiguous } : { dates: first };
}

/** Spreadsheets count days from the end of 1899. These are the days from 1954 to 2064. */
export function serialDate(label: string): string | undefined {
  if (!/^[2-5]\d{4}$/.test(label)) return undefined;
  return new Date(Date.UTC(1899, 11, 30) + Number(label) * DAY_MS).toISOString().slice(0, 10);
}

function monthOf(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function build(yearText: string, month: number, day: number): string | undefined {
  const century = yearText.length === 4 ? 0 : Number(yearText) < 69 ? 2000 : 1900;
  const date = new Date(Date.UTC(century + Number(yearText), month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}
