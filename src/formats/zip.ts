import { zipSync } from 'fflate';
import { spanOf, viewOf } from './bytes.ts';
import { crc32 } from './crc32.ts';
import { inflate } from './inflate.ts';
import { checkUnpackedSize, checkZipSize, MAX_UNPACKED_BYTES } from './limits.ts';
import { damaged, unsupported } from './refusals.ts';
import { readZipDirectory, type ZipRecord } from './zip-directory.ts';

export interface ZipEntry {
  name: string;
  /** The length of the unpacked file. */
  size: number;
  /** Unpacks the file and verifies its length and checksum. */
  read(): Uint8Array;
}

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_LENGTH = 30;

/** Lists an archive, and refuses one whose files add up to more than `maxBytes`. */
export function openZip(bytes: Uint8Array, { maxBytes = MAX_UNPACKED_BYTES } = {}): ZipEntry[] {
  const records = readZipDirectory(bytes);
  const total = records.reduce((sum, { size }) => sum + size, 0);
  checkUnpackedSize(total, maxBytes);
  return records.map((record) => ({
    name: record.name,
    size: record.size,
    read: () => unpack(bytes, record),
  }));
}

function unpack(bytes: Uint8Array, record: ZipRecord): Uint8Array {
  if (record.encrypted) throw unsupported('a password', 'Save it without one.');
  if (record.method !== STORED && record.method !== DEFLATED) {
    throw unsupported(`zip method ${record.method}`, 'Pack it again as an ordinary zip.');
  }
  const header = viewOf(spanOf(bytes, record.headerOffset, LOCAL_HEADER_LENGTH));
  const skipped = LOCAL_HEADER_LENGTH + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = spanOf(bytes, record.headerOffset + skipped, record.packedSize);
  const file = record.method === STORED ? new Uint8Array(packed) : inflate(packed, record.size);
  if (file?.length !== record.size || crc32(file) !== record.crc) {
    throw damaged(`${record.name} does not match its checksum`);
  }
  return file;
}

/** The same files always give the same bytes: entries carry a fixed date. */
export function writeZip(
  files: Record<string, Uint8Array>,
  { compress = true } = {},
): Uint8Array<ArrayBuffer> {
  checkZipSize(Object.values(files).map(({ length }) => length));
  return zipSync(files, { level: compress ? 3 : 0, mtime: new Date(2000, 0, 1) });
}
