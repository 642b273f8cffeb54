import { concatenate } from '../bytes.ts';

export type CsvCell = string | number | boolean | null | undefined;

const STARTS_A_FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/**
 * UTF-8 CSV with a line per row. Numbers keep every digit, and one that is not finite is an empty
 * cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
 */
export function writeCsv(rows: Iterable<readonly CsvCell[]>): Uint8Array<ArrayBuffer> {
  const encoder = new TextEncoder();
  // Line by line, because a large table outgrows the longest string.
  const lines = Array.from(rows, (row) => encoder.encode(`${row.map(formatCell).join(',')}\n`));
  return concatenate(lines);
}

/** Takes off the apostrophe that `writeCsv` adds, so that an export reads back as it was. */
export function unguard(text: string): string {
  return text.startsWith("'") && STARTS_A_FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

function formatCell(cell: CsvCell): string {
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : '';
  const text = String(cell ?? '');
  const guarded = STARTS_A_FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
