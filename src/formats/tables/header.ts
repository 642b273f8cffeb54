import { InputError } from '../../fpca/errors.ts';
import { quote } from '../wording.ts';
import { filledCells, isBlank, isNumber, textOf, wordKind } from './cells.ts';
import { isNumericHeader, type ColumnKind } from './numeric-header.ts';
import { describeSkipped, type Cell, type Line, type Sheet } from './sheet.ts';

/** Where the table lies in its sheet. */
export interface Frame {
  /** From 1; 0 when there are no headings. */
  headerLine: number;
  /** The first line that may hold data. */
  firstLine: number;
  /** One for each column; empty where the file gives none. */
  headings: string[];
  /** The columns that hold mostly text in the first lines. */
  textColumns: number[];
  notes: string[];
}

const SAMPLE_LINES = 100;
const SAMPLE_CELLS = 500_000;
const UNIT = /^([([].*[)\]]|units?|[-–]|)$/i;

export function findFrame(sheet: Sheet, header?: number): Frame {
  const lines = sampleLines(sheet, header ?? 0);
  if (lines.length === 0) throw new InputError('The file is empty. Export the table again.');
  const width = usualWidth(lines);
  const kinds = Array.from({ length: width }, (_, column) => kindOf(lines, column));
  const start = lines.findIndex((line) => !isTitle(line, width));
  const body = lines.slice(Math.max(0, start));
  const heading =
    header === undefined ? findHeader(body, kinds) : lines.find((l) => l.line === header);
  if (header && !heading) {
    throw new InputError(`Line ${header} is empty. Choose the line of the headings (--header).`);
  }
  const below = body.filter(({ line }) => line > (heading?.line ?? 0));
  const units = heading && below.length > 1 && isUnits(below[0], kinds) ? below[0] : undefined;
  const firstLine = heading ? (units ?? heading).line + 1 : body[0].line;
  const skipped = lines
    .filter((line) => line.line < firstLine && line !== heading)
    .map(({ line, cells }) => ({ line, cell: textOf(filledCells(cells)[0]) }));
  return {
    headerLine: heading?.line ?? 0,
    firstLine,
    headings: headingsOf(heading?.cells, below, width),
    textColumns: kinds.flatMap((kind, column) => (kind === 'text' ? [column] : [])),
    notes: [
      ...describeSkipped(skipped, 'a title, a comment or units'),
      ...(header === undefined ? describeGuess(heading, body[0]) : []),
    ],
  };
}

function sampleLines(sheet: Sheet, from: number): Line[] {
  const lines: Line[] = [];
  let taken = 0;
  sheet.eachLine((cells, line) => {
    if (line < from || cells.every(isBlank)) return false;
    lines.push({ line, cells });
    taken += cells.length;
    return lines.length >= SAMPLE_LINES || (taken > SAMPLE_CELLS && lines.length > 5);
  });
  return lines;
}

function usualWidth(lines: Line[]): number {
  const widths = lines.map(({ cells }) => cells.length);
  const weight = (width: number): number =>
    widths.filter((other) => other === width).length * (width > 1 ? 1 : 0.01);
  return widths.reduce((best, width) => (weight(width) >= weight(best) ? width : best));
}

function kindOf(lines: Line[], column: number): ColumnKind {
  const seen = { numbers: 0, answers: 0, text: 0 };
  for (const { cells } of lines.slice(lines.length > 1 ? 1 : 0)) {
    const kind = isNumber(cells[column]) ? 'number' : wordKind(cells[column]);
    if (kind === 'number') seen.numbers++;
    else if (kind === 'text') seen.text++;
    else if (kind === 'yes' || kind === 'no') seen.answers++;
  }
  const most = Math.max(seen.numbers, seen.answers, seen.text);
  if (most === 0) return 'empty';
  return seen.numbers === most ? 'numbers' : seen.answers === most ? 'answers' : 'text';
}

function isTitle({ cells }: Line, width: number): boolean {
  const filled = filledCells(cells);
  if (cells.length < width - 1 || /^(# |```)/.test(String(cells[0])))
    return cells.length !== width || filled.length === 1;
  return (
    filled.length === 1 &&
    !isNumber(filled[0]) &&
    wordKind(filled[0]) === 'text' &&
    (cells.length < width || (width > 1 && !isBlank(cells[0])))
  );
}

/** How many cells are words in a column of values, and how many are values. */
function tally(cells: Cell[], kinds: ColumnKind[]): { words: number; values: number } {
  const seen = { words: 0, values: 0 };
  kinds.forEach((kind, column) => {
    if (kind !== 'numbers' && kind !== 'answers') return;
    const word = isNumber(cells[column]) ? 'number' : wordKind(cells[column]);
    const isAnswer = word === 'yes' || word === 'no';
    if (word === 'text' || (isAnswer && kind === 'numbers')) seen.words++;
    else if (word === 'number' || isAnswer) seen.values++;
  });
  return seen;
}

/** The fullest line of words above the values; failing that, a first line of years or the like. */
function findHeader(lines: Line[], kinds: ColumnKind[]): Line | undefined {
  if (!kinds.some((kind) => kind === 'numbers' || kind === 'answers')) return lines[0];
  const fullest = Math.max(...lines.map(({ cells }) => filledCells(cells).length));
  let best: Line | undefined;
  let bestSize = 0;
  for (const [index, line] of lines.entries()) {
    const { words, values } = tally(line.cells, kinds);
    const size = filledCells(line.cells).length;
    if (values === 0) {
      if (words > 0 && size > bestSize) [best, bestSize] = [line, size];
      continue;
    }
    // Sparse lines of numbers may be details of the export; a full one ends the search.
    if (size <= fullest / 2 || (size <= 2 && fullest > 2)) continue;
    if (words > (best ? values : 0) && size > bestSize) return line;
    const isWideEnough = best && bestSize >= (2 * size) / 3 - 1;
    return !isWideEnough && isNumericHeader(line, lines[index + 1], kinds) ? line : best;
  }
  return best;
}

function isUnits({ cells }: Line, kinds: ColumnKind[]): boolean {
  const { words, values } = tally(cells, kinds);
  const labels = cells.filter((_, column) => kinds[column] === 'text').map(textOf);
  const isRuled = filledCells(cells).every((cell) => /^:?-+:?$/.test(textOf(cell)));
  return (
    values === 0 && labels.every((label) => UNIT.test(label) || isRuled) && (words > 0 || isRuled)
  );
}

function headingsOf(cells: Cell[] | undefined, below: Line[], width: number): string[] {
  const headings = cells?.map(textOf) ?? [];
  // R writes no heading above its row names.
  const isShifted =
    headings.length === width - 1 && below.some((line) => !isBlank(line.cells[width - 1]));
  if (isShifted) headings.unshift('');
  return Array.from(
    { length: Math.max(width, headings.length) },
    (_, column) => headings[column] ?? '',
  );
}

function describeGuess(heading: Line | undefined, first: Line): string[] {
  const { line, cells } = heading ?? first;
  const number = cells.find(isNumber);
  if (heading && number === undefined) return [];
  const start = `Line ${line} holds values such as ${quote(number ?? textOf(cells.at(-1)))} and is read as`;
  return heading
    ? [`${start} headings. If it is data, choose no header (--header 0).`]
    : [`${start} data. If it names the columns, choose it as the header (--header ${line}).`];
}
