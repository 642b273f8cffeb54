import { InputError } from '../../fpca/errors.ts';
import { guessed } from '../guess.ts';
import { quote } from '../wording.ts';
import { filledCells, isBlank, isNumber, numberOf, textOf, wordKind } from './cells.ts';
import { holdsClassCodes, isClassLabel } from './class-line.ts';
import { findGroupedHeader, withGroups } from './merged-header.ts';
import { isNumericHeader, type ColumnKind } from './numeric-header.ts';
import type { ReadOptions } from './options.ts';
import {
  describeSkipped,
  KEEP_LINE,
  type Cell,
  type Declared,
  type Example,
  type Line,
  type Sheet,
} from './sheet.ts';

/** Where the table lies in its sheet. */
export interface Header {
  /** From 1; 0 when there are no headings. */
  headerLine: number;
  /** The first line that may hold data. */
  firstLine: number;
  /** One for each column; empty where the file gives none. */
  headings: string[];
  /** The columns that hold mostly text in the first lines. */
  textColumns: number[];
  /** The labels and numbers that the user wants read as data. */
  kept: string[];
  notes: string[];
}

const SAMPLE_LINES = 100;
const SAMPLE_CELLS = 500_000;
const MOST_GROUP_LINES = 3;
const UNIT = /^([([].*[)\]]|units?|[-–]|)$/i;

export function findHeader(sheet: Sheet, options: ReadOptions): Header {
  const { declared, spans = [] } = sheet;
  const { header = declared?.header, keep: kept = [] } = options;
  const [above, lines] = sampleLines(sheet, header ?? 0);
  if (lines.length === 0) throw new InputError('The file is empty. Export the table again.');
  const width = usualWidth(lines);
  const kinds = Array.from({ length: width }, (_, column) => kindOf(lines, column));
  const start = lines.findIndex((line) => !isTitle(line, width));
  const body = lines.slice(Math.max(0, start));
  const heading =
    header === undefined
      ? (findGroupedHeader(body, spans, kinds) ?? findHeadings(body, kinds))
      : lines.find((l) => l.line === header);
  if (header && !heading) {
    throw new InputError(`Line ${header} is empty. Choose the line of the headings (--header).`);
  }
  const below = body.filter(({ line }) => line > (heading?.line ?? 0));
  const headings = headingsOf(heading?.cells, below, width);
  const grouped = heading && withGroups(heading, [...above, ...lines], spans, kinds);
  const described = heading ? describingLines(below, kinds, kept, declared) : [];
  const firstLine = heading ? (described.at(-1) ?? heading).line + 1 : body[0].line;
  const titles = lines.filter(
    ({ line }) => line < (heading?.line ?? firstLine) && !grouped?.lines.includes(line),
  );
  const examples = (skipped: Line[]): Example[] =>
    skipped.map(({ line, cells }) => ({ line, cell: textOf(filledCells(cells)[0]) }));
  return {
    headerLine: heading?.line ?? 0,
    firstLine: Math.max(firstLine, declared?.firstLine ?? 0),
    headings: grouped?.headings ?? headings,
    textColumns: kinds.flatMap((kind, column) => (kind === 'text' ? [column] : [])),
    kept,
    notes: [
      ...describeSkipped(examples(titles), 'a title or a comment', [
        'choose the header line',
        '--header',
      ]),
      ...describeSkipped(
        examples(described),
        'a description of the columns',
        declared ? undefined : KEEP_LINE,
      ),
      ...(header === undefined ? describeGuess(heading, body[0]) : []),
    ],
  };
}

/** The few lines that stand right above line `from`, and the first from there on. */
function sampleLines(sheet: Sheet, from: number): [above: Line[], lines: Line[]] {
  const above: Line[] = [];
  const lines: Line[] = [];
  let taken = 0;
  sheet.eachLine((cells, line) => {
    if (line < from - MOST_GROUP_LINES || cells.every(isBlank)) return false;
    (line < from ? above : lines).push({ line, cells });
    taken += cells.length;
    return lines.length >= SAMPLE_LINES || (taken > SAMPLE_CELLS && lines.length > 5);
  });
  return [above, lines];
}

/** The lines between the headings and the values: units, the questions of a survey, classes. */
function describingLines(
  below: Line[],
  kinds: ColumnKind[],
  kept: string[],
  declared?: Declared,
): Line[] {
  if (declared) return below.filter(({ line }) => line < (declared.firstLine ?? 0));
  const end = below.findIndex(
    (line, at) =>
      at === below.length - 1 ||
      line.cells.some((cell) => kept.includes(textOf(cell)) && !isNumber(cell)) ||
      !(isUnits(line, kinds) || isWords(line, kinds) || isClasses(line, below, kinds)),
  );
  return below.slice(0, end);
}

/** Different words in all the columns of numbers. Results such as "<5" or "ND, ND" are not that. */
function isWords({ cells }: Line, kinds: ColumnKind[]): boolean {
  const words = cells.filter((_, column) => kinds[column] === 'numbers').map(textOf);
  return (
    new Set(words).size > 1 &&
    words.every(
      (word) => /^[\p{L}{]/u.test(word) && !isNumber(word) && wordKind(word) !== 'missing',
    )
  );
}

/** Codes under a label such as "class" that no other line has, above lines that are not codes. */
function isClasses(line: Line, below: Line[], kinds: ColumnKind[]): boolean {
  const labelOf = ({ cells }: Line): string => textOf(filledCells(cells)[0]);
  const holdsCodes = ({ cells }: Line): boolean =>
    holdsClassCodes(
      cells
        .filter((_, column) => kinds[column] === 'numbers')
        .map((cell) => numberOf(cell, 'point')),
    );
  return (
    isClassLabel(labelOf(line)) &&
    holdsCodes(line) &&
    below.every((other) => other === line || labelOf(other) !== labelOf(line)) &&
    (/^class/i.test(labelOf(line)) || below.filter(holdsCodes).length < below.length / 2)
  );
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
function findHeadings(lines: Line[], kinds: ColumnKind[]): Line | undefined {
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
    ? [guessed(`${start} headings`, 'choose no header', '--header 0')]
    : [guessed(`${start} data`, 'choose it as the header', `--header ${line}`)];
}
