import { InputError } from '../fpca/errors.ts';
import { hasText, spanOf, viewOf } from './bytes.ts';
import { MAX_ARCHIVE_ENTRIES } from './limits.ts';
import { damaged } from './refusals.ts';

/** What a zip's central directory says about one file. */
export interface ZipRecord {
  name: string;
  size: number;
  packedSize: number;
  headerOffset: number;
  method: number;
  crc: number;
  encrypted: boolean;
}

const END_LENGTH = 22;
const RECORD_LENGTH = 46;
const IN_ZIP64_FIELD = 0xffffffff;

/** Lists a zip's files without unpacking any. Folders and macOS's resource forks are left out. */
export function readZipDirectory(bytes: Uint8Array): ZipRecord[] {
  const { count, start } = locateDirectory(bytes);
  if (count > MAX_ARCHIVE_ENTRIES) {
    throw new InputError(
      `It holds ${count} files, above the limit of ${MAX_ARCHIVE_ENTRIES}. Split the archive.`,
    );
  }
  const records: ZipRecord[] = [];
  for (let offset = start; records.length < count;) {
    if (!hasText(bytes, offset, 'PK\x01\x02')) throw damaged('its list of files is invalid');
    const view = viewOf(spanOf(bytes, offset, RECORD_LENGTH));
    const name = spanOf(bytes, offset + RECORD_LENGTH, view.getUint16(28, true));
    const extra = spanOf(bytes, offset + RECORD_LENGTH + name.length, view.getUint16(30, true));
    records.push(readRecord(view, new TextDecoder().decode(name), extra));
    offset += RECORD_LENGTH + name.length + extra.length + view.getUint16(32, true);
  }
  return records.filter(({ name }) => !name.endsWith('/') && !name.startsWith('__MACOSX/'));
}

function locateDirectory(bytes: Uint8Array): { count: number; start: number } {
  // A comment of up to 65,535 bytes may follow the closing record.
  const earliest = Math.max(0, bytes.length - END_LENGTH - 0xffff);
  let end = bytes.length - END_LENGTH;
  while (end >= earliest && !hasText(bytes, end, 'PK\x05\x06')) end--;
  if (end < earliest) throw damaged('its list of files is missing');
  const view = viewOf(bytes);
  if (end >= 20 && hasText(bytes, end - 20, 'PK\x06\x07')) {
    const end64 = viewOf(spanOf(bytes, getUint64(view, end - 12), 56));
    return { count: getUint64(end64, 32), start: getUint64(end64, 48) };
  }
  return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
}

function readRecord(view: DataView, name: string, extra: Uint8Array): ZipRecord {
  let wideFields = 0;
  const [size, packedSize, headerOffset] = [24, 20, 42].map((offset) => {
    const value = view.getUint32(offset, true);
    if (value !== IN_ZIP64_FIELD) return value;
    return getUint64(viewOf(spanOf(zip64Field(extra), 8 * wideFields++, 8)), 0);
  });
  return {
    name,
    size,
    packedSize,
    headerOffset,
    method: view.getUint16(10, true),
    crc: view.getUint32(16, true),
    encrypted: (view.getUint16(8, true) & 1) === 1,
  };
}

function zip64Field(extra: Uint8Array): Uint8Array {
  for (let offset = 0; ;) {
    const header = viewOf(spanOf(extra, offset, 4));
    const field = spanOf(extra, offset + 4, header.getUint16(2, true));
    if (header.getUint16(0, true) === 1) return field;
    offset += 4 + field.length;
  }
}

function getUint64(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}
