import { isListed, numberOf, wordKind, type DecimalMark } from './cells.ts';
import { eachDataLine, type SkipReason } from './data-lines.ts';
import type { Header } from './header.ts';
import { addToSpread, emptySpread, type Spread } from './missing-codes.ts';
import { describeSkipped, KEEP_LINE, type Cell, type Example, type Sheet } from './sheet.ts';

/** How many cells of each kind a column holds. */
export interface ColumnProfile {
  numbers: number;
  /** Of the numbers, those with a fraction, and those written like 007. */
  fractions: number;
  padded: number;
  /** The first and the last number, and how many are above the one before. */
  first: number;
  last: number;
  rises: number;
  /** The numbers as each decimal mark reads them. */
  spread: Record<DecimalMark, Spread>;
  yes: number;
  no: number;
  texts: number;
  /** Numbers that only one decimal mark can read. */
  only: Record<DecimalMark, number>;
  /** The first number that the two decimal marks read differently. */
  ambiguous?: Example;
  firstText?: Example;
  /** How many cells hold the same text as the first. */
  likeFirst: number;
}

export interface Profile {
  rows: number;
  columns: ColumnProfile[];
  notes: string[];
}

/** One pass over the whole sheet, so that no decision rests on its first lines alone. */
export function profileSheet(sheet: Sheet, header: Header, missing: Set<string>): Profile {
  const columns = header.headings.map(emptyProfile);
  const skipped: Record<SkipReason, Example[]> = { total: [], tally: [], remark: [], empty: [] };
  let rows = 0;
  eachDataLine(sheet, header, {
    data(cells, line) {
      rows++;
      const width = Math.min(cells.length, columns.length);
      for (let column = 0; column < width; column++) {
        if (!isListed(cells[column], missing)) addCell(columns[column], cells[column], line);
      }
    },
    skipped: (cell, line, reason) => skipped[reason].push({ cell, line }),
  });
  const notes = [
    ...describeSkipped(skipped.total, 'a total', KEEP_LINE),
    ...describeSkipped(skipped.tally, 'a tally of reads that belong to no gene', KEEP_LINE),
    ...describeSkipped(skipped.remark, 'a remark', KEEP_LINE),
    // Where rows have no labels, an empty line may have been meant as a row of missing values.
    ...(header.textColumns.length === 0 ? describeSkipped(skipped.empty, 'empty') : []),
  ];
  return { rows, columns, notes };
}

function emptyProfile(): ColumnProfile {
  return {
    numbers: 0,
    fractions: 0,
    padded: 0,
    first: NaN,
    last: NaN,
    rises: 0,
    spread: { point: emptySpread(), comma: emptySpread() },
    yes: 0,
    no: 0,
    texts: 0,
    likeFirst: 0,
    only: { point: 0, comma: 0 },
  };
}

function addCell(profile: ColumnProfile, cell: Cell, line: number): void {
  const point = numberOf(cell, 'point');
  const isSettled = typeof cell === 'number' || !(cell.includes('.') || cell.includes(','));
  const comma = isSettled ? point : commaReading(cell);
  if (Number.isNaN(point) && Number.isNaN(comma)) return addWord(profile, cell, line);
  if (profile.numbers++ === 0) profile.first = point;
  if (point > profile.last) profile.rises++;
  profile.last = point;
  addToSpread(profile.spread.point, point, line);
  addToSpread(profile.spread.comma, comma, line);
  if (!Number.isInteger(point)) profile.fractions++;
  if (Number.isNaN(comma)) profile.only.point++;
  else if (Number.isNaN(point)) profile.only.comma++;
  else if (point !== comma) profile.ambiguous ??= { line, cell };
  else if (typeof cell === 'string' && cell[0] === '0' && /^0\d+$/.test(cell)) profile.padded++;
}

/** The commonest decimals cannot be thousands, which a glance tells faster than the parser. */
function commaReading(text: string): number {
  return /^-?\d+\.(\d\d?|\d{4,})$/.test(text) ? NaN : numberOf(text, 'comma');
}

function addWord(profile: ColumnProfile, cell: Cell, line: number): void {
  const kind = wordKind(cell);
  if (kind === 'yes' || kind === 'no') profile[kind]++;
  if (kind !== 'text') return;
  profile.texts++;
  profile.firstText ??= { line, cell };
  if (cell === profile.firstText.cell) profile.likeFirst++;
}
