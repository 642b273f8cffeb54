import { InputError } from '../../fpca/errors.ts';
import { named, quote } from '../wording.ts';
import { textKey } from './cells.ts';
import { TOTAL } from './data-lines.ts';
import { isDate } from './dates.ts';
import type { ColumnName, LongColumns, ReadOptions } from './options.ts';
import type { ColumnProfile } from './profile.ts';

export type Role = 'label' | 'value' | 'ignore';

/** Whole numbers under these headings name the rows, wherever they stand. */
const IDENTIFIER =
  /(^|[\s_.])(id|code|fips|zip|date)$|^(#|no\.|index|row|rownames|col|column|unnamed: 0)$/i;
const PERIOD = /^(year|quarter|month|week|day|period|wave|visit)$/i;
/** These do so in the first column of a table that has no other labels. */
const FIRST_HEADING = /^(time|sample|subject|patient|participant|site|plot|case)$/i;
const NEARLY_A_NUMBER = /^([<>≤≥~]\s*\d|-?\d[\d.,]*\s*\p{L})/u;

/** The index of the column with this heading, in any letter case, or at this position. */
export function findColumn(headings: string[], name: ColumnName): number {
  if (typeof name === 'string') {
    const exact = headings.indexOf(name);
    const index =
      exact >= 0 ? exact : headings.findIndex((text) => textKey(text) === textKey(name) && text);
    if (index >= 0) return index;
  }
  const position = Number(name);
  if (Number.isInteger(position) && position >= 1 && position <= headings.length)
    return position - 1;
  throw new InputError(
    `There is no column ${quote(name)}. The table has the ${named('column', columnNames(headings))}.`,
  );
}

export function columnNames(headings: string[]): string[] {
  return headings.map((heading, index) => heading || `Column ${index + 1}`);
}

export function assignRoles(
  headings: string[],
  columns: ColumnProfile[],
  options: ReadOptions,
): { roles: Role[]; notes: string[] } {
  const [labels, ignore] = [options.labels, options.ignore].map(
    (names) => names && new Set(names.map((name) => findColumn(headings, name))),
  );
  const detected = labels && ignore ? undefined : detectRoles(headings, columns, !labels);
  const roles = headings.map((_, column): Role => {
    if (labels?.has(column)) return 'label';
    return ignore?.has(column) ? 'ignore' : (detected?.[column] ?? 'value');
  });
  const isGuess = (column: number): boolean => !labels?.has(column) && !ignore?.has(column);
  return { roles, notes: describeRoles(headings, columns, roles, isGuess) };
}

/** Two columns of labels and one of numbers make a long table, with any dates along the columns. */
export function findLong(
  headings: string[],
  columns: ColumnProfile[],
  roles: Role[],
  given: ReadOptions['long'],
): LongColumns<number> | undefined {
  if (given) {
    const [row, column, value] = [given.row, given.column, given.value].map((name) =>
      findColumn(headings, name),
    );
    if (new Set([row, column, value]).size === 3) return { row, column, value };
    throw new InputError('The row, the column and the value must be three different columns.');
  }
  const [labels, values] = [columnsIn(roles, 'label'), columnsIn(roles, 'value')];
  if (given === false || values.length !== 1 || labels.length < 2) return undefined;
  // In a long table, labels come round again.
  if (labels.every((index) => columns[index].likeFirst === 1 && columns[index].texts > 1))
    return undefined;
  const holdsDates = (index: number): boolean =>
    isDate(String(columns[index].firstText?.cell).trim()) ||
    /date/i.test(headings[index]) ||
    PERIOD.test(headings[index]);
  const column = labels.find(holdsDates) ?? labels[1];
  return { row: labels[column === labels[0] ? 1 : 0], column, value: values[0] };
}

export function columnsIn(roles: Role[], role: Role): number[] {
  return roles.flatMap((other, column) => (other === role ? [column] : []));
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

function isIdentifier(heading: string, { numbers, fractions, padded }: ColumnProfile): boolean {
  const isNamed = IDENTIFIER.test(heading) || PERIOD.test(heading);
  return numbers > 0 && fractions === 0 && (isNamed || padded > 0);
}

function detectRoles(headings: string[], columns: ColumnProfile[], findLabels: boolean): Role[] {
  const hasHeadings = headings.some(Boolean);
  const hasText = !columns.every(holdsValues);
  const hasVariedText = columns.some(isVariedText);
  const isDated =
    headings.filter(isDate).length >= Math.max(3, 0.6 * columns.filter(holdsValues).length);
  const last = columns.findLastIndex((profile) => !isEmpty(profile));
  const [first] = headings;
  const firstIsNamed = isDated ? !isDate(first) : FIRST_HEADING.test(first);
  const firstIsIndex = (hasHeadings && !first) || (!hasText && firstIsNamed);

  return columns.map((profile, column): Role => {
    const heading = headings[column];
    if (isEmpty(profile) && !heading && (hasHeadings || column > last)) return 'ignore';
    if (!holdsValues(profile)) {
      return findLabels && (isVariedText(profile) || !hasVariedText) ? 'label' : 'ignore';
    }
    const namesRows = (column === 0 && firstIsIndex) || isIdentifier(heading, profile);
    if (findLabels && namesRows) return 'label';
    const isTotal = column === last && column > 2 && TOTAL.test(heading);
    return isTotal || (isDated && !isDate(heading)) ? 'ignore' : 'value';
  });
}

function describeRoles(
  headings: string[],
  columns: ColumnProfile[],
  roles: Role[],
  isGuess: (column: number) => boolean,
): string[] {
  const names = columnNames(headings);
  const nameOf = (column: number): string => names[column];
  const labels = columnsIn(roles, 'label').filter(isGuess);
  const ignored = columnsIn(roles, 'ignore').filter(
    (column) => isGuess(column) && !isEmpty(columns[column]),
  );
  const notes = [];
  if (labels.length > 1 || labels.some((column) => columns[column].numbers > 0)) {
    notes.push(
      `The rows are named by the ${named('column', labels.map(nameOf))}. ` +
        'If that is wrong, choose the label columns (--labels).',
    );
  }
  for (const column of labels.length > 1 ? labels : []) {
    const { line, cell = '' } = columns[column].firstText ?? {};
    if (!NEARLY_A_NUMBER.test(String(cell)) || isDate(String(cell))) continue;
    notes.push(
      `Line ${line}: ${quote(cell)} is not a number. ` +
        `To fit ${quote(names[column])}, leave only numbers in its cells.`,
    );
  }
  if (ignored.length > 0) {
    notes.push(
      `Left out as unlike the others: the ${named('column', ignored.map(nameOf))}. ` +
        'If that is wrong, choose what each column holds (--labels with --ignore).',
    );
  }
  return notes;
}
