import { quote } from '../wording.ts';
import { numberOf, type DecimalMark } from './cells.ts';
import { columnNames } from './column-names.ts';
import { findHeader, type Header } from './header.ts';
import { findMissingCodes } from './missing-codes.ts';
import type { LongColumns, ReadOptions } from './options.ts';
import { profileSheet, type ColumnProfile } from './profile.ts';
import { assignRoles, columnsIn, type Role } from './roles.ts';
import { findShape } from './shape.ts';
import type { Sheet } from './sheet.ts';

/** How a sheet is to be read: the user's choices, and what was detected for the rest. */
export interface Layout extends Header {
  /** How many lines hold data. */
  rows: number;
  roles: Role[];
  /** Column indices. Absent for a wide table. */
  long?: LongColumns<number>;
  /** For each column, whether it holds y and n, or the like, rather than numbers. */
  answers: boolean[];
  /** By column, the numbers such as -999 that stand for a missing value. */
  codes: Record<number, number[] | undefined>;
  decimal: DecimalMark;
  /** What only the user can settle. No table is built while it stands. */
  question?: string;
}

export function detectLayout(sheet: Sheet, options: ReadOptions): Layout {
  const header = findHeader(sheet, options);
  const { rows, columns, notes } = profileSheet(sheet, header, new Set(options.missing));
  const { roles, notes: roleNotes } = assignRoles(
    header.headings,
    columns,
    options,
    sheet.declared,
  );
  const { long, notes: shapeNotes } = findShape(
    sheet,
    { ...header, profiles: columns, roles },
    options,
  );
  const valueAt = long ? [long.value] : columnsIn(roles, 'value');
  const values = valueAt.map((index) => columns[index]);
  const { decimal, doubt, mustAsk } = options.decimal
    ? { decimal: options.decimal }
    : findDecimal(values, sheet.text?.separator);
  const names = columnNames(header.headings);
  const { codes, notes: codeNotes } = findMissingCodes(
    valueAt.map((column) => ({ name: names[column], ...columns[column].spread[decimal] })),
    { declared: sheet.declared?.codes, kept: header.kept },
  );
  return {
    ...header,
    rows,
    roles,
    long,
    answers: columns.map(({ numbers, yes, no }) => yes + no >= numbers),
    codes: Object.fromEntries(
      valueAt.flatMap((column, at) => (codes[at].length > 0 ? [[column, codes[at]]] : [])),
    ),
    decimal,
    question: mustAsk ? doubt : undefined,
    notes: [
      ...sheet.notes,
      ...header.notes,
      ...notes,
      ...(long ? [] : roleNotes),
      ...shapeNotes,
      ...codeNotes,
      ...(doubt && !mustAsk ? [doubt] : []),
    ],
  };
}

interface Decimal {
  decimal: DecimalMark;
  doubt?: string;
  mustAsk?: boolean;
}

/** Any number like 0.5 or 1.234,5 settles the mark. If all are like 1.234, the separator may. */
function findDecimal(columns: ColumnProfile[], separator: string | undefined): Decimal {
  const votes = (mark: DecimalMark): number =>
    columns.reduce((sum, { only }) => sum + only[mark], 0);
  if (votes('comma') > votes('point')) return { decimal: 'comma' };
  const example = columns.find(({ ambiguous }) => ambiguous)?.ambiguous;
  if (!example || votes('point') > 0) return { decimal: 'point' };

  const hasPoint = String(example.cell).includes('.');
  if (hasPoint && separator === ',') return { decimal: 'point' };
  const [point, comma] = [numberOf(example.cell, 'point'), numberOf(example.cell, 'comma')];
  const where = `Line ${example.line}: ${quote(example.cell)}`;
  if (separator === ',' || (hasPoint && separator !== ';')) {
    const doubt = `${where} is read as ${point}. If it means ${comma}, choose the decimal comma (--decimal comma).`;
    return { decimal: 'point', doubt };
  }
  const doubt =
    `${where} could be ${point} or ${comma}. ` +
    'Choose the decimal mark (--decimal point or --decimal comma).';
  return { decimal: 'point', doubt, mustAsk: true };
}
