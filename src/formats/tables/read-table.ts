import { InputError } from '../../fpca/errors.ts';
import { detectLayout, type Layout } from './layout.ts';
import { buildLong } from './long.ts';
import type { ReadOptions } from './options.ts';
import type { Sheet } from './sheet.ts';
import type { ReadTable } from './table.ts';
import { openTextSheet } from './text-sheet.ts';
import { buildWide } from './wide.ts';

/** Reads delimited text or an xlsx workbook, wide or long. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadTable> {
  const sheet = await openSheet(bytes, options);
  return buildTable(sheet, detectLayout(sheet, options), options);
}

export async function openSheet(bytes: Uint8Array, options: ReadOptions): Promise<Sheet> {
  const startsWith = (...magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(
      'This is an old xls workbook, or one with a password. Save it as plain xlsx or as CSV.',
    );
  }
  if (!startsWith(0x50, 0x4b, 3, 4)) return openTextSheet(bytes, options);
  const { openXlsxSheet } = await import('./xlsx-sheet.ts');
  return openXlsxSheet(bytes, options.sheet);
}

export function buildTable(sheet: Sheet, layout: Layout, options: ReadOptions): ReadTable {
  if (layout.question) throw new InputError(layout.question);
  if (layout.rows === 0) {
    throw new InputError(
      'The file has no rows of numbers below its first line. Export the table again.',
    );
  }
  const { table, notes } = layout.long
    ? buildLong(sheet, layout, layout.long, options)
    : buildWide(sheet, layout, options);
  if (table.values.every(Number.isNaN)) {
    throw new InputError('Every value is missing. Check that the file holds a table of numbers.');
  }
  return { table, notes: [...layout.notes, ...notes] };
}
