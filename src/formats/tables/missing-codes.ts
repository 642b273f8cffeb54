import { guessed } from '../guess.ts';
import { counted, quote } from '../wording.ts';

/** The numbers of one column, with those that may stand for a missing value set apart. */
export interface Spread {
  /** Of the other numbers. */
  count: number;
  low: number;
  high: number;
  hasFractions: boolean;
  atLow: End;
  atHigh: End;
  suspects?: Map<number, Uses>;
}

/** How often a number stands, and where first. */
interface Uses {
  count: number;
  line: number;
}

/** The uses of a column's lowest or highest number, and the nearest number to it. */
interface End extends Uses {
  next: number;
}

interface NamedSpread extends Spread {
  name: string;
}

interface Place extends Uses {
  name: string;
}

type Verdict = 'code' | 'doubt' | 'data';

const NINES = ['99', '999', '9999', '99999', '999999', '9999999', '99999999', '999999999'];
/** Runs of one digit, and the fill values of well logs, 16-bit integers and climate models. */
const SUSPECTS = new Set([
  ...NINES.flatMap((nines) => ['', '.9', '.99', '.999'].map((fraction) => Number(nines + fraction)))
    .concat(777, 888, 7777, 8888, 32767, 1e20, 1e30, 9.96921e36)
    .flatMap((code) => [code, -code]),
  ...[-1, -9, -9.9, -9.99, -9.999, -77, -88, -998, -9998, -999.25, -32768, 65535],
]);
const FEWEST_OTHERS = 3;
/** Only the odd value of a long tail is this many times the rest of its column. */
const FAR = 5;
const VERY_FAR = 100;
/** Smaller numbers repeat at the end of a column by chance. */
const SMALLEST_UNUSUAL = { negative: 10, positive: 100 };

export function emptySpread(): Spread {
  const [atLow, atHigh] = [Infinity, -Infinity].map((next) => ({ count: 0, line: 0, next }));
  return { count: 0, low: Infinity, high: -Infinity, hasFractions: false, atLow, atHigh };
}

export function addToSpread(spread: Spread, value: number, line: number): void {
  if ((value <= -1 || value >= 99) && SUSPECTS.has(value)) {
    const seen = (spread.suspects ??= new Map()).get(value);
    if (seen) seen.count++;
    else spread.suspects.set(value, { count: 1, line });
  } else if (!Number.isNaN(value)) {
    spread.count++;
    if (value < spread.low) {
      spread.atLow = { count: 1, line, next: spread.low };
      spread.low = value;
    } else if (value === spread.low) spread.atLow.count++;
    else if (value < spread.atLow.next) spread.atLow.next = value;
    if (value > spread.high) {
      spread.atHigh = { count: 1, line, next: spread.high };
      spread.high = value;
    } else if (value === spread.high) spread.atHigh.count++;
    else if (value > spread.atHigh.next) spread.atHigh.next = value;
    spread.hasFractions ||= !Number.isInteger(value);
  }
}

/**
 * For each column, the numbers to read as missing. One such as -999 is a code where it lies far from
 * the rest of its column, and data among them. One that could be either is fitted, with a warning.
 */
export function findMissingCodes(
  columns: NamedSpread[],
  { declared, kept }: { declared?: number[]; kept: string[] },
): { codes: number[][]; notes: string[] } {
  const codes = columns.map((): number[] => []);
  const notes: string[] = [];
  const suspects = declared ?? columns.flatMap(({ suspects }) => [...(suspects?.keys() ?? [])]);
  const isKept = (value: number): boolean =>
    kept.some((text) => Number(text.replace(',', '.')) === value);
  for (const value of new Set(suspects)) {
    if (isKept(value)) continue;
    const verdicts = declared
      ? columns.map(() => 'code')
      : (value < 0 ? judgeLow : judgeHigh)(value, columns);
    verdicts.forEach((verdict, at) => verdict === 'code' && codes[at].push(value));
    const [coded, doubtful] = ['code', 'doubt'].map((verdict) =>
      locate(
        value,
        columns.flatMap(({ name, suspects }, at) => {
          const uses = suspects?.get(value);
          return uses && verdicts[at] === verdict ? [{ name, ...uses }] : [];
        }),
      ),
    );
    if (coded) {
      const reading = `${coded} is read as a code for a missing value`;
      notes.push(guessed(reading, 'list it to be kept as data', `--keep ${value}`));
    }
    if (doubtful) notes.push(describeDoubt(value, doubtful));
  }
  for (const [value, places] of declared ? [] : findFarEnds(columns)) {
    const repeats = places.length > 1 || places[0].count > 1;
    const doubtful = repeats && !isKept(value) && locate(value, places);
    if (doubtful) notes.push(describeDoubt(value, doubtful));
  }
  return { codes, notes };
}

function describeDoubt(value: number, place: string): string {
  const reading = `${place} is fitted, though it looks like a code for a missing value`;
  return guessed(reading, 'list it as missing', `--missing ${value}`);
}

/** Numbers of any spelling that end a column, far from the rest of it. Counts from 0 have such tails. */
function findFarEnds(columns: NamedSpread[]): Map<number, Place[]> {
  const found = new Map<number, Place[]>();
  for (const { name, count, low, high, atLow, atHigh } of columns) {
    const add = (value: number, end: End, otherEnd: number): void => {
      const restVaries = count - end.count >= FEWEST_OTHERS && end.next !== otherEnd;
      const size = Math.max(Math.abs(end.next), Math.abs(otherEnd));
      if (!restVaries || Math.abs(value) <= FAR * size) return;
      if (!found.has(value)) found.set(value, []);
      found.get(value)?.push({ name, ...end });
    };
    if (low <= -SMALLEST_UNUSUAL.negative) add(low, atLow, high);
    if (high >= SMALLEST_UNUSUAL.positive && low !== 0 && atHigh.count > 1) add(high, atHigh, low);
  }
  return found;
}

/** A negative number is a code well below the rest, or where nothing else is negative. */
function judgeLow(value: number, columns: Spread[]): Verdict[] {
  const whole = joined(columns);
  const uses = usesOf(value, columns);
  const verdicts = columns.map((column): Verdict => {
    const { count, low, high } = column.count >= FEWEST_OTHERS ? column : whole;
    if (!column.suspects?.has(value) || count < FEWEST_OTHERS || value > 1.5 * low) return 'data';
    const distance = (low - value) / (high - low);
    if (value === -1) return uses > 1 && whole.low >= 0 && high > 2 ? 'doubt' : 'data';
    // A small one, such as -9, is often a real change or temperature.
    if (value > -10) return whole.low >= 0 ? (uses > 1 ? 'code' : 'doubt') : 'data';
    if (whole.low >= 0 || distance > FAR || (uses > 1 && (distance > 1 || low >= 0))) return 'code';
    return distance > 1 || low >= 0 ? 'doubt' : 'data';
  });
  if (!verdicts.includes('code')) return verdicts;
  return columns.map(({ low }, at) => (value < low ? 'code' : verdicts[at]));
}

/** A positive one may be the end of a long tail, so it also has to repeat, or to stand out more. */
function judgeHigh(value: number, columns: Spread[]): Verdict[] {
  const whole = joined(columns);
  const sizeOf = (column: Spread): number => {
    const { count, low, high } = column.count >= FEWEST_OTHERS ? column : whole;
    return count >= FEWEST_OTHERS ? Math.max(high, -low) : Infinity;
  };
  const isFar = (column: Spread): boolean => value > FAR * sizeOf(column);
  const isUsual = columns.some(({ high }) => high > value / 3 && high < value * 3);
  const farUses = usesOf(value, columns.filter(isFar));
  return columns.map((column) => {
    if (!isFar(column)) return 'data';
    if (!isUsual) {
      const isVeryFar = column.hasFractions && value > VERY_FAR * sizeOf(column);
      return farUses > 1 || isVeryFar ? 'code' : 'doubt';
    }
    // Other columns reach it with real values, and so may one of rare counts.
    if (usesOf(value, [column]) < 2) return 'data';
    return !column.hasFractions && column.low === 0 ? 'doubt' : 'code';
  });
}

function joined(columns: Spread[]): Spread {
  return columns.reduce(
    (whole, { count, low, high, hasFractions }) => ({
      ...whole,
      count: whole.count + count,
      low: Math.min(whole.low, low),
      high: Math.max(whole.high, high),
      hasFractions: whole.hasFractions || hasFractions,
    }),
    emptySpread(),
  );
}

function usesOf(value: number, columns: Spread[]): number {
  return columns.reduce((sum, { suspects }) => sum + (suspects?.get(value)?.count ?? 0), 0);
}

function locate(value: number, places: Place[]): string | undefined {
  if (places.length === 0) return undefined;
  const uses = places.reduce((sum, { count }) => sum + count, 0);
  const first = places.reduce((best, place) => (place.line < best.line ? place : best));
  const others = uses > 1 ? `, there and in ${counted(uses - 1, 'other cell')},` : '';
  return `Line ${first.line}, column ${quote(first.name)}: ${value}${others}`;
}
