import { InputError } from '../../fpca/errors.ts';
import { damaged, unsupported } from '../refusals.ts';
import { counted, quote } from '../wording.ts';
import type { ReadOptions } from './options.ts';
import { checkTableSize, MAX_COLUMNS, type Cell, type Sheet } from './sheet.ts';

export interface Matrix {
  rows: number;
  columns: number;
  /** Row-major. */
  values: Float64Array;
  absent: Sheet['absent'];
}

/** What names a matrix's rows and columns. Each row has a label under each heading. */
export interface MatrixLabels {
  headings: string[];
  row(index: number): Cell[];
  columns: Cell[];
}

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+([a-z-]+)\s+(general|symmetric|skew-symmetric|hermitian)\s/i;

export function isMatrixMarket(text: string): boolean {
  return /^%%?MatrixMarket\s/i.test(text);
}

/** NIST's Matrix Market format. A cell with no entry is 0, and entries for one cell add up. */
export function readMatrixMarket(text: string, absent: ReadOptions['absent'] = 'zero'): Matrix {
  const [, layout, field, symmetry] = BANNER.exec(text.slice(0, 200).toLowerCase()) ?? [];
  if (!layout) throw damaged('its first line does not describe a Matrix Market matrix');
  if (field === 'complex')
    throw unsupported('complex numbers', 'Save their real parts or their sizes.');
  const isSparse = layout === 'coordinate';
  const mirror = { general: 0, 'skew-symmetric': -1 }[symmetry] ?? 1;
  const lines = numberLines(text);
  const [rows, columns, entries] = lines.next().value?.numbers ?? [];
  checkShape(rows, columns, mirror);

  const values = new Float64Array(rows * columns);
  const isGiven = new Uint8Array(values.length);
  const add = (cell: number, value: number): void => {
    values[cell] += value;
    isGiven[cell] = 1;
  };
  const places = densePlaces(rows, columns, mirror);
  const fields = isSparse ? (field === 'pattern' ? 2 : 3) : 1;
  let count = 0;
  for (const { numbers, line } of lines) {
    const [row, column, value = 1] = isSparse
      ? numbers
      : [...(places.next().value ?? [0, 0]), ...numbers];
    if (numbers.length !== fields || !isWithin(row, rows) || !isWithin(column, columns)) {
      throw damaged(`line ${line} is not an entry of a ${rows} × ${columns} matrix`);
    }
    add((row - 1) * columns + column - 1, value);
    if (mirror && row !== column) add((column - 1) * columns + row - 1, mirror * value);
    count++;
  }
  if (isSparse ? count !== entries : !places.next().done) {
    throw damaged(`it has ${counted(count, 'line')} of values, which is not what its start says`);
  }
  if (absent === 'missing') isGiven.forEach((given, cell) => given || (values[cell] = NaN));
  return { rows, columns, values, absent };
}

/** Without labels, rows and columns are numbered. */
export function matrixSheet(
  { rows, columns, values, absent }: Matrix,
  labels?: MatrixLabels,
): Sheet {
  const headings = labels?.headings ?? ['row'];
  const top = labels?.columns ?? Array.from({ length: columns }, (_, column) => column + 1);
  return {
    declared: { header: 1, annotations: headings.length, codes: [] },
    absent,
    notes: [],
    eachLine(visit) {
      if (visit([...headings, ...top], 1)) return;
      for (let row = 0; row < rows; row++) {
        const numbers = Array.from(values.subarray(row * columns, (row + 1) * columns), (value) =>
          Number.isNaN(value) ? '' : value,
        );
        if (visit((labels?.row(row) ?? [row + 1]).concat(numbers), row + 2)) return;
      }
    },
  };
}

function isWithin(index: number, length: number): boolean {
  return Number.isInteger(index) && index >= 1 && index <= length;
}

function checkShape(rows: number, columns: number, mirror: number): void {
  if (!isWithin(rows, Infinity) || !isWithin(columns, Infinity) || (mirror && rows !== columns)) {
    throw damaged('the size of the matrix is missing or impossible');
  }
  checkTableSize(rows, columns);
  if (Math.max(rows, columns) <= MAX_COLUMNS) return;
  throw new InputError(
    `A matrix can have ${counted(MAX_COLUMNS, 'row')} or columns at most. Keep fewer.`,
  );
}

/** A dense matrix lists its cells column by column, and a symmetric one only its lower triangle. */
function* densePlaces(rows: number, columns: number, mirror: number): Generator<number[], void> {
  for (let column = 1; column <= columns; column++) {
    const first = mirror === 0 ? 1 : column + Number(mirror < 0);
    for (let row = first; row <= rows; row++) yield [row, column];
  }
}

function* numberLines(text: string): Generator<{ numbers: number[]; line: number }, void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const content = text.slice(start, end).trim();
    start = end;
    if (content === '' || content[0] === '%') continue;
    yield { numbers: content.split(/\s+/, 4).map((word) => parseEntry(word, line)), line };
  }
}

function parseEntry(word: string, line: number): number {
  const value = Number(word);
  if (!Number.isNaN(value) || /^(na|[+-]?nan)$/i.test(word)) return value;
  if (/^[+-]?inf/i.test(word)) return Infinity;
  throw new InputError(
    `Line ${line}: ${quote(word)} is not a number. Correct it, or save the matrix again.`,
  );
}
