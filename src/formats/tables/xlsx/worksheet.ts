import { damaged } from '../../refusals.ts';
import { checkTableSize, lettersToIndex, type Cell, type Span } from '../sheet.ts';
import { spellTime, withoutMidnight } from './times.ts';
import type { Workbook, Worksheet } from './workbook.ts';
import { createRichText, walkXml } from './xml.ts';

/** The filled cells of a sheet. Rows and cells that hold nothing are absent. */
export interface SheetCells {
  rows: (Cell[] | undefined)[];
  width: number;
  spans: Span[];
}

/** From 0. */
interface Address {
  row: number;
  column: number;
}

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;

export function readWorksheet({ part }: Worksheet, workbook: Workbook): SheetCells {
  const sheet: SheetCells = { rows: [], width: 0, spans: [] };
  const merges: Address[][] = [];
  const richText = createRichText();
  // A row or a cell without an address follows the one before it.
  let at: Address = { row: -1, column: -1 };
  let [type, style, stored] = ['', 0, ''];
  walkXml(part.read(), {
    open(name, attribute) {
      if (name === 'c') {
        const address = attribute('r');
        at = address ? parseAddress(address) : { row: at.row, column: at.column + 1 };
        [type, style, stored] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), ''];
      } else if (name === 'row') at = { row: Number(attribute('r') ?? at.row + 2) - 1, column: -1 };
      else if (name === 'mergeCell')
        merges.push((attribute('ref') ?? '').split(':').map(parseAddress));
      else richText.open(name, attribute);
    },
    close(name, text) {
      if (name === 'v') stored = text;
      else if (name !== 'c') richText.close(name, text);
      else put(sheet, at, richText.take() || cellOf(stored, type, style, workbook));
    },
  });
  applyMerges(sheet, merges);
  return sheet;
}

function parseAddress(address: string): Address {
  const [, letters = '', digits] = /^\$?([a-z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  return { row: Number(digits) - 1, column: lettersToIndex(letters) };
}

function cellOf(stored: string, type: string, style: number, workbook: Workbook): Cell {
  if (stored.trim() === '') return '';
  const number = Number(stored);
  if (type === 's') {
    if (number in workbook.strings) return workbook.strings[number];
    throw damaged('a cell refers to a text that is missing');
  }
  if (type === 'b') return String(/^(1|true)$/.test(stored));
  if (type === 'd') return withoutMidnight(stored);
  // An error such as #DIV/0!, like the text of a formula, is stored as it is shown.
  if (type !== 'n' || Number.isNaN(number)) return stored;
  const format = workbook.timeFormats[style];
  return format ? spellTime(number, format, workbook.from1904) : number;
}

function put(sheet: SheetCells, { row, column }: Address, cell: Cell): void {
  if (cell === '') return;
  const isInside = Number.isInteger(row) && row >= 0 && row < MAX_ROWS && column < MAX_COLUMNS;
  if (!isInside) throw damaged('a cell lies outside the sheet');
  sheet.width = Math.max(sheet.width, column + 1);
  checkTableSize(Math.max(sheet.rows.length, row + 1), sheet.width);
  (sheet.rows[row] ??= [])[column] = cell;
}

/** A merged cell stands in each of its rows. What it means across columns is for the header to say. */
function applyMerges(sheet: SheetCells, merges: Address[][]): void {
  let covered = 0;
  for (const [first, last = first] of merges) {
    const cell = sheet.rows[first.row]?.[first.column];
    if (cell === undefined) continue;
    const to = Math.min(last.column, sheet.width - 1);
    const end = Math.min(last.row + 1, sheet.rows.length);
    covered += Math.max(0, end - first.row);
    if (covered > sheet.rows.length * sheet.width) throw damaged('its merged cells overlap');
    for (let row = first.row; row < end; row++) {
      const cells = sheet.rows[row];
      if (!cells) continue;
      cells[first.column] = cell;
      if (to > first.column) sheet.spans.push({ line: row + 1, from: first.column, to });
    }
  }
}
