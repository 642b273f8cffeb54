import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../fpca/errors.ts';
import { named, quote } from '../wording.ts';
import { openZip, writeZip } from '../zip.ts';
import { checkTableSize, type Cell, type Sheet } from './sheet.ts';

/** Each part is read as one string, and JavaScript engines hold little more. */
const MAX_XML_BYTES = 500_000_000;
const LAST_ROW = 1_048_576;

/** The sheet named, or else the one with the most numbers. */
export async function openXlsxSheet(bytes: Uint8Array, wanted?: string): Promise<Sheet> {
  const all = await readSheets(bytes);
  const sheets = all.map(({ sheet }) => sheet);
  const numbers = all.map(({ data }) => data.reduce((sum, row) => sum + countNumbers(row), 0));
  const chosen = all[wanted ? sheets.indexOf(wanted) : numbers.indexOf(Math.max(...numbers))];
  if (!chosen) {
    throw new InputError(
      `The workbook has no sheet ${quote(wanted ?? '')}. It has the ${named('sheet', sheets)}.`,
    );
  }
  const others = all.filter((other) => other !== chosen && other.data.length > 0);
  const note =
    `Sheet ${quote(chosen.sheet)} was read. Choose another (--sheet) for the ` +
    `${named(
      'sheet',
      others.map(({ sheet }) => sheet),
    )}.`;
  return {
    workbook: { sheet: chosen.sheet, sheets },
    notes: others.length > 0 && !wanted ? [note] : [],
    eachLine: (visit) => void chosen.data.some((row, index) => visit(row.map(toCell), index + 1)),
  };
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  const parts = openZip(bytes, { maxBytes: MAX_XML_BYTES })
    .filter(({ name }) => /\.xml(\.rels)?$/.test(name))
    .map((entry) => [entry.name, entry.read()] as const);
  for (const [, xml] of parts) checkExtent(new TextDecoder().decode(xml));
  // The reader gets the parts that were checked, stored, and so has nothing left to inflate.
  const checked = writeZip(Object.fromEntries(parts), { compress: false });
  try {
    return await readWorkbook(checked.buffer);
  } catch {
    throw new InputError(
      'It is not an xlsx workbook, or it is damaged. Save it again as xlsx or as CSV.',
    );
  }
}

/** One far-away cell would make the reader fill in all the cells before it. */
function checkExtent(xml: string): void {
  let rows = 0;
  let columns = 0;
  const addresses = /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([^"'\d]*)([^"']*)[^<>]*>/g;
  for (const [tag, letters, digits] of xml.matchAll(addresses)) {
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    if (!(Number(digits) <= LAST_ROW)) {
      throw new InputError('The workbook is damaged: it has a row past the last. Save it again.');
    }
    // A cell that closes at once holds only formatting.
    if (tag.endsWith('/>')) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  checkTableSize(rows, columns);
}

function countNumbers(row: unknown[]): number {
  return row.filter((cell) => typeof cell === 'number' || /^(-?\d|true|false)/.test(String(cell)))
    .length;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.replace(/(T00:00:00)?\.\d+Z$/, '') ?? '';
  return String(value ?? '');
}
