import { InputError } from '../../fpca/errors.ts';
import { loaded } from '../refusals.ts';
import { openZip } from '../zip.ts';
import { MAX_TEXT_BYTES, unpackText } from './decode-text.ts';
import { detectLayout, type Layout } from './layout.ts';
import { buildLong } from './long.ts';
import type { ReadOptions } from './options.ts';
import type { Sheet } from './sheet.ts';
import type { ReadTable } from './table.ts';
import { findTenxFiles } from './tenx-files.ts';
import { openTenxSheet } from './tenx.ts';
import { openTextSheet } from './text-sheet.ts';
import { buildWide } from './wide.ts';

/** Reads delimited text, a workbook, Matrix Market, or a zip of 10x Genomics' files. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadTable> {
  const sheet = await openSheet(bytes, options);
  return buildTable(sheet, detectLayout(sheet, options), options);
}

export async function openSheet(file: Uint8Array, options: ReadOptions): Promise<Sheet> {
  const bytes = unpackText(file);
  const startsWith = (...magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(
      'This is an old xls workbook, or one with a password. Save it as plain xlsx or as CSV.',
    );
  }
  if (!startsWith(0x50, 0x4b, 3, 4)) return openTextSheet(bytes, options);
  const entries = openZip(bytes, { maxBytes: MAX_TEXT_BYTES });
  const tenx = findTenxFiles(entries);
  if (tenx) return openTenxSheet(tenx, options);
  const { openXlsxSheet } = await loaded(import('./xlsx/open.ts'));
  return openXlsxSheet(entries, options.sheet);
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
