import { guessed } from '../guess.ts';
import { named, quote } from '../wording.ts';
import { isClassCode } from './class-line.ts';
import { columnNames, findColumns, type Mention } from './column-names.ts';
import { TOTAL } from './data-lines.ts';
import { isDate } from './dates.ts';
import {
  findAnnotations,
  isOrderedMeasure,
  isProteinGroups,
  namesClasses,
  namesRows,
  namesRowsWhenFirst,
} from './headings.ts';
import type { ReadOptions } from './options.ts';
import type { ColumnProfile } from './profile.ts';
import type { Declared } from './sheet.ts';

export type Role = 'label' | 'value' | 'ignore';

const NEARLY_A_NUMBER = /^([<>≤≥~]\s*\d|-?\d[\d.,]*\s*\p{L})/u;
/** Fewer whole numbers than this may rise by chance. */
const SHORTEST_RUN = 8;
/** Long whole numbers, this many times any measurement beside them, may be identifiers. */
const SMALLEST_CODE = 10_000;
const APART = 100;

/** What each column holds: as the user says, or else as the format declares, or else as it looks. */
export function assignRoles(
  headings: string[],
  columns: ColumnProfile[],
  options: ReadOptions,
  declared?: Declared,
): { roles: Role[]; notes: string[] } {
  const [labels, ignore, chosen] = [options.labels, options.ignore, options.columns].map(
    (names) => names && findColumns(headings, names),
  );
  const detected =
    labels && ignore
      ? headings.map((): Role => 'value')
      : declared
        ? declaredRoles(columns, declared, !labels)
        : detectRoles(headings, columns, !labels);
  const roles = detected.map((role, column): Role => {
    if (labels?.has(column)) return 'label';
    if (ignore?.has(column)) return 'ignore';
    return chosen ? chosenRole(role, chosen.get(column), columns[column]) : role;
  });
  const guesses = (role: Role): number[] =>
    columnsIn(roles, role).filter((column) => !labels?.has(column) && !ignore?.has(column));
  const notes = [
    ...(declared ? [] : describeLabels(headings, columns, guesses('label'))),
    ...(chosen || declared
      ? []
      : describeIgnored(
          headings,
          guesses('ignore').filter((at) => !isEmpty(columns[at])),
        )),
    ...(chosen || labels || declared ? [] : describeDoubts(headings, columns, roles)),
  ];
  return { roles, notes };
}

export function columnsIn(roles: Role[], role: Role): number[] {
  return roles.flatMap((other, column) => (other === role ? [column] : []));
}

/** A range passes over text, and a pattern over any label. */
function chosenRole(detected: Role, mention: Mention | undefined, profile: ColumnProfile): Role {
  if (!mention) return detected === 'label' ? 'label' : 'ignore';
  if (mention === 'name') return 'value';
  return !holdsValues(profile) || (mention === 'pattern' && detected === 'label')
    ? detected
    : 'value';
}

function holdsValues({ numbers, yes, no, texts }: ColumnProfile): boolean {
  // A column of M and F has no "yes" in it.
  const answers = yes > 0 && no > 0 ? yes + no : 0;
  return numbers + answers >= texts;
}

function isEmpty({ numbers, yes, no, texts }: ColumnProfile): boolean {
  return numbers + yes + no + texts === 0;
}

/** Text that is the same on every line tells no rows apart. */
function isVariedText(profile: ColumnProfile): boolean {
  const { numbers, yes, no, texts, likeFirst } = profile;
  return !holdsValues(profile) && likeFirst < numbers + yes + no + texts;
}

function isIdentifier(
  heading: string,
  { numbers, fractions, padded, spread }: ColumnProfile,
): boolean {
  const { low, high } = spread.point;
  const isClass =
    namesClasses(heading) && isClassCode(low) && isClassCode(high) && high - low < numbers / 2;
  return numbers > 0 && fractions === 0 && (padded > 0 || isClass || namesRows(heading));
}

/** The first and last of a column of whole numbers that rises on every line. */
function runOf({
  numbers,
  fractions,
  rises,
  first,
  last,
}: ColumnProfile): [number, number] | undefined {
  return numbers >= SHORTEST_RUN && fractions === 0 && rises === numbers - 1
    ? [first, last]
    : undefined;
}

function countsLines(heading: string, profile: ColumnProfile): boolean {
  const [first, last] = runOf(profile) ?? [NaN, NaN];
  return (
    (first === 0 || first === 1) && last - first === profile.rises && !isOrderedMeasure(heading)
  );
}

function declaredRoles(
  columns: ColumnProfile[],
  { annotations }: Declared,
  findLabels: boolean,
): Role[] {
  return columns.map((profile, column) => {
    if (column >= annotations) return 'value';
    return findLabels && (column === 0 || isVariedText(profile)) ? 'label' : 'ignore';
  });
}

function detectRoles(headings: string[], columns: ColumnProfile[], findLabels: boolean): Role[] {
  const hasHeadings = headings.some(Boolean);
  const hasText = !columns.every(holdsValues);
  const hasVariedText = columns.some(isVariedText);
  const isDated =
    headings.filter(isDate).length >= Math.max(3, 0.6 * columns.filter(holdsValues).length);
  const last = columns.findLastIndex((profile) => !isEmpty(profile));
  const [first] = headings;
  const firstIsNamed = isDated ? !isDate(first) : namesRowsWhenFirst(first);
  const firstIsIndex =
    (hasHeadings && (!first || (last > 1 && countsLines(first, columns[0])))) ||
    (!hasText && firstIsNamed);
  const annotations = findAnnotations(headings);

  return columns.map((profile, column): Role => {
    const heading = headings[column];
    if (isEmpty(profile) && !heading && (hasHeadings || column > last)) return 'ignore';
    // Where the table starts with a place on a chromosome, that is what names its rows.
    if (annotations.has(column))
      return findLabels && column < 3 && /^#?(chr|seq|contig)/i.test(first) ? 'label' : 'ignore';
    if (!holdsValues(profile)) {
      return findLabels && (isVariedText(profile) || !hasVariedText) ? 'label' : 'ignore';
    }
    const isLabel = (column === 0 && firstIsIndex) || isIdentifier(heading, profile);
    if (findLabels && isLabel) return 'label';
    const isTotal = column === last && column > 2 && TOTAL.test(heading);
    return isTotal || (isDated && !isDate(heading)) ? 'ignore' : 'value';
  });
}

function describeLabels(headings: string[], columns: ColumnProfile[], labels: number[]): string[] {
  const names = columnNames(headings);
  const notes = [];
  if (labels.length > 1 || labels.some((column) => columns[column].numbers > 0)) {
    const reading = `The rows are named by the ${named(
      'column',
      labels.map((column) => names[column]),
    )}`;
    notes.push(guessed(reading, 'choose what each column holds', '--labels or --columns'));
  }
  for (const column of labels.length > 1 ? labels : []) {
    const { line, cell = '' } = columns[column].firstText ?? {};
    if (!NEARLY_A_NUMBER.test(String(cell)) || isDate(String(cell))) continue;
    notes.push(
      `Line ${line}: ${quote(cell)} is not a number. ` +
        `To fit ${quote(names[column])}, leave only numbers in its cells.`,
    );
  }
  return notes;
}

function describeIgnored(headings: string[], ignored: number[]): string[] {
  if (ignored.length === 0) return [];
  const names = columnNames(headings);
  const reading = `Left out as unlike the others: the ${named(
    'column',
    ignored.map((column) => names[column]),
  )}`;
  return [guessed(reading, 'choose the columns to fit', '--columns')];
}

/** Columns that are fitted, though they may not be meant to be. */
function describeDoubts(headings: string[], columns: ColumnProfile[], roles: Role[]): string[] {
  if (isProteinGroups(headings)) {
    const reading = 'Scores, masses and intensities are all fitted together';
    return [guessed(reading, 'choose the columns to fit', "--columns 'LFQ intensity *'")];
  }
  const values = columnsIn(roles, 'value');
  const whole = values.filter((column) => columns[column].fractions === 0);
  const runs = whole.filter((column) => runOf(columns[column]));
  const isApart = (column: number): boolean => {
    const { low } = columns[column].spread.point;
    return (
      whole.length === 1 &&
      values.length > 1 &&
      low >= SMALLEST_CODE &&
      values.every((other) => other === column || columns[other].spread.point.high < low / APART)
    );
  };
  const doubtful = whole.find((column) => {
    const { rises, spread } = columns[column];
    const [first, last] = runOf(columns[column]) ?? [NaN, NaN];
    // Serial numbers follow each other without a gap, or differ little for their size.
    const isGapless = last - first === rises;
    const isSerial = isGapless || last - first < first / 2;
    const isNarrow = spread.point.high < 1.5 * spread.point.low;
    // Past the first column, running totals and large measurements are the likelier reading.
    const looksSo =
      column === 0
        ? isSerial || isApart(column)
        : (isSerial && runs.length === 1 && first >= (isGapless ? 0 : SMALLEST_CODE)) ||
          (isNarrow && isApart(column));
    return looksSo && !isOrderedMeasure(headings[column]);
  });
  if (doubtful === undefined) return [];
  const reading = `The column ${quote(columnNames(headings)[doubtful])} is fitted, though its numbers look like identifiers`;
  return [
    doubtful === 0
      ? guessed(reading, 'make it a label', '--labels 1')
      : guessed(reading, 'leave it out', `--ignore ${doubtful + 1}`),
  ];
}
