/** A cell is a date or a time only by its number format. A `duration` may pass 24 hours. */
export type TimeFormat = 'moment' | 'duration';

const DAY_SECONDS = 86_400;
/** The built-in formats of dates and times, East Asian and Thai ones included (ECMA-376, 18.8.30). */
const BUILT_IN_MOMENTS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_DURATION = 46;

export function timeFormatOf(id: number, code: string | undefined): TimeFormat | undefined {
  if (code === undefined) {
    if (id === BUILT_IN_DURATION) return 'duration';
    return BUILT_IN_MOMENTS.some(([from, to]) => id >= from && id <= to) ? 'moment' : undefined;
  }
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  // A unit that was typed without quotes, as in 0.0 m, stands beside the places of digits.
  const bare = unquoted.replace(/\[[^\]]*\]|(?<=s)\.0+/gi, '');
  return /[ymdhs]/i.test(bare) && !/[0#?]/.test(bare) ? 'moment' : undefined;
}

/** 2021-03-01, 2021-03-01T01:00:00 or 01:00:00. Days are stored inexactly, and so are rounded. */
export function spellTime(days: number, format: TimeFormat, from1904: boolean): string | number {
  const milliseconds = Math.round(days * DAY_SECONDS * 100) * 10;
  // The calendar of 1900 has a 29 February that never was.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const moment = new Date(epoch + milliseconds).toJSON()?.replace(/(\.000)?Z$/, '');
  if (!moment || days < 0) return days;
  if (format === 'moment' && days >= 1) return withoutMidnight(moment);
  return (
    String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0') +
    moment.slice(moment.indexOf(':'))
  );
}

export function withoutMidnight(moment: string): string {
  return moment.replace(/T00:00:00(\.0+)?Z?$/, '');
}
