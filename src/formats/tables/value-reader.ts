import { InputError } from '../../fpca/errors.ts';
import { counted, list, quote } from '../wording.ts';
import { isListed, isNumber, numberOf, textOf, wordKind } from './cells.ts';
import type { Layout } from './layout.ts';
import { columnNames } from './column-names.ts';
import type { Cell } from './sheet.ts';

export type CellReading = number | 'missing' | 'no-number' | 'bad';

/** What a cell in a column of values stands for. */
export function readCell(
  cell: Cell | undefined,
  column: number,
  layout: Layout,
  missing: Set<string>,
): CellReading {
  if (isListed(cell, missing)) return 'missing';
  const value = numberOf(cell, layout.decimal);
  if (layout.codes[column]?.includes(value)) return 'missing';
  if (!Number.isNaN(value)) return isListed(value, missing) ? 'missing' : value;
  const kind = wordKind(cell);
  if (kind === 'missing' || kind === 'no-number') return kind;
  return kind !== 'text' && layout.answers[column] ? Number(kind === 'yes') : 'bad';
}

export interface ValueReader {
  /** NaN for a missing cell. Throws for one that cannot be read. */
  read(cell: Cell | undefined, column: number, line: number): number;
  notes(): string[];
}

export function createValueReader(layout: Layout, missingSpellings: string[] = []): ValueReader {
  const missing = new Set(missingSpellings);
  let firstLine = 0;
  const spellings = new Set<Cell>();
  let dropped = 0;
  return {
    read(cell = '', column, line) {
      const reading = readCell(cell, column, layout, missing);
      if (typeof reading === 'number') return reading;
      if (reading === 'bad') throw notANumber(cell, column, line, layout);
      if (reading === 'no-number') {
        firstLine ||= line;
        spellings.add(cell);
        dropped++;
      }
      return NaN;
    },
    notes: () =>
      dropped > 0
        ? [
            `Line ${firstLine}: ${list([...spellings].map(quote))} ${spellings.size > 1 ? 'are' : 'is'} read as missing (${counted(dropped, 'such cell')} in all).`,
          ]
        : [],
  };
}

function notANumber(cell: Cell, column: number, line: number, layout: Layout): InputError {
  const where = `Line ${line}, column ${quote(columnNames(layout.headings)[column])}: ${quote(textOf(cell))}`;
  if (isNumber(cell)) {
    return new InputError(
      `${where} does not go with the decimal ${layout.decimal} of the other numbers. ` +
        'Correct it, or choose the decimal mark (--decimal).',
    );
  }
  const asLabels = layout.long ? '' : ', or read the column as labels (--labels)';
  return new InputError(
    `${where} is not a number. Correct it, or list it as missing (--missing)${asLabels}.`,
  );
}
