import { damaged } from '../../refusals.ts';
import { BitReader } from './bit-reader.ts';
import { type CodeTable, MODE, MODE_CODES, RUN_CODES } from './fax-codes.ts';

export type FaxCoding = 'huffman' | 'group 3' | 'group 3, 2D' | 'group 4';

/** The columns at which a row changes colour. Every row starts white. */
type Changes = number[];

const LONGEST_CODE = 13;
const END_OF_LINE_ZEROS = 11;

/** Gives one bit for each pixel, 1 for black, with each row padded to whole bytes. */
export function unpackFax(
  packed: Uint8Array,
  { width, rows, coding }: { width: number; rows: number; coding: FaxCoding },
): Uint8Array {
  const reader = new BitReader(packed);
  const rowBytes = Math.ceil(width / 8);
  const output = new Uint8Array(rows * rowBytes);
  let changes: Changes = [];
  for (let y = 0; y < rows; y++) {
    if (coding === 'huffman') reader.skipToByte();
    if (coding.startsWith('group 3')) skipEndOfLine(reader);
    const isRelative = coding === 'group 4' || (coding === 'group 3, 2D' && !reader.read(1));
    changes = isRelative ? readRelativeRow(reader, changes, width) : readRow(reader, width);
    for (let i = 0; i < changes.length; i += 2) {
      const end = changes[i + 1] ?? width;
      if (end > width || changes[i] > end) throw damaged('a row has the wrong length');
      for (let x = changes[i]; x < end; x++) output[y * rowBytes + (x >> 3)] |= 128 >> (x & 7);
    }
  }
  return output;
}

function skipEndOfLine(reader: BitReader): void {
  if (reader.peek(END_OF_LINE_ZEROS) !== 0) return;
  while (reader.read(1) === 0);
}

function readRow(reader: BitReader, width: number): Changes {
  const changes: Changes = [];
  for (let x = 0; x < width;) changes.push((x += readRun(reader, changes.length % 2)));
  return changes;
}

function readRelativeRow(reader: BitReader, above: Changes, width: number): Changes {
  const changes: Changes = [];
  for (let x = -1, next = 0; x < width;) {
    // The first change in the row above that lies beyond x and leaves the present colour.
    const colour = changes.length % 2;
    next = Math.max(0, next - 1);
    while (next % 2 !== colour || above[next] <= x) next++;

    const mode = readCode(reader, MODE_CODES);
    if (mode === MODE.pass) {
      x = above[next + 1] ?? width;
    } else if (mode === MODE.horizontal) {
      changes.push((x = Math.max(x, 0) + readRun(reader, colour)));
      changes.push((x += readRun(reader, 1 - colour)));
    } else {
      changes.push((x = (above[next] ?? width) + mode - MODE.straightDown));
    }
  }
  return changes;
}

function readRun(reader: BitReader, colour: number): number {
  for (let run = 0; ;) {
    const index = readCode(reader, RUN_CODES[colour]);
    if (index < 64) return run + index;
    run += 64 * (index - 63);
  }
}

function readCode(reader: BitReader, table: CodeTable): number {
  for (let bits = 1; bits < 1 << LONGEST_CODE;) {
    const index = table.get((bits = 2 * bits + reader.read(1)));
    if (index !== undefined) return index;
  }
  throw damaged('the compressed data are invalid');
}
