import { spanOf, viewOf } from '../../bytes.ts';
import { damaged, unsupported } from '../../refusals.ts';
import type { Pixels } from '../picture.ts';
import { BitReader } from './bit-reader.ts';
import { MARKER, readJpegHeader, segmentsUpToScan } from './jpeg-segments.ts';

/** ITU-T T.81, table H.1: from the samples to the left, above, and above to the left. */
const PREDICTORS: ((a: number, b: number, c: number) => number)[] = [
  (a) => a,
  (_, b) => b,
  (_a, _b, c) => c,
  (a, b, c) => a + b - c,
  (a, b, c) => a + ((b - c) >> 1),
  (a, b, c) => b + ((a - c) >> 1),
  (a, b) => (a + b) >> 1,
];

/** For each 16 bits that may come next: the length of their code, times 256, plus its symbol. */
type HuffmanTable = Uint16Array;

interface Scan {
  planes: Uint16Array[];
  tables: HuffmanTable[];
  predict: (typeof PREDICTORS)[number];
  width: number;
  /** The prediction for a sample with no neighbour. */
  middle: number;
}

/** JPEG's process 14, which DICOM uses. Signed samples come back as their bit patterns. */
export function decodeLosslessJpeg(stream: Uint8Array): Pixels {
  const { width, height, bits, components, subsampled, process } = readJpegHeader(stream);
  if (process !== MARKER.lossless || subsampled || components > 4) {
    throw unsupported('a rare kind of lossless JPEG', 'Convert it to uncompressed DICOM.');
  }
  const planes: Uint16Array[] = [];
  const tables: HuffmanTable[] = [];
  let restartRows = height;
  for (let offset = 2; planes.length < components;) {
    const { segments, end } = segmentsUpToScan(stream, offset);
    for (const { marker, data } of segments) {
      if (marker === MARKER.huffmanTables) readTables(data, tables);
      if (marker === MARKER.restartInterval)
        restartRows = viewOf(data).getUint16(0) / width || height;
    }
    const { data: header } = segments[segments.length - 1];
    const count = header[0];
    const [predictor, , shift] = spanOf(header, 1 + 2 * count, 3);
    const predict = PREDICTORS[predictor - 1];
    if (!predict || !count || count > components || !Number.isInteger(restartRows)) {
      throw damaged('a JPEG scan is invalid');
    }
    const scan: Scan = {
      planes: Array.from({ length: count }, () => new Uint16Array(width * height)),
      tables: Array.from({ length: count }, (_, c) => tables[header[2 + 2 * c] >> 4]),
      predict,
      width,
      middle: 1 << (bits - shift - 1),
    };
    offset = end;
    for (let row = 0; row < height; row += restartRows) {
      const { coded, next } = unstuff(stream, row ? offset + 2 : offset);
      decodeRows(new BitReader(coded), scan, row, Math.min(height, row + restartRows));
      offset = next;
    }
    planes.push(...scan.planes.map((plane) => (shift ? plane.map((v) => v << shift) : plane)));
  }
  return { width, height, planes };
}

function readTables(data: Uint8Array, tables: HuffmanTable[]): void {
  for (let offset = 0; offset < data.length;) {
    const [id, ...counts] = spanOf(data, offset, 17);
    offset += 17;
    const table = (tables[id] = new Uint16Array(2 ** 16));
    let code = 0;
    counts.forEach((count, index) => {
      for (const symbol of spanOf(data, offset, count)) {
        table.fill(256 * (index + 1) + symbol, code, (code += 1 << (15 - index)));
      }
      offset += count;
    });
  }
}

/** The bytes up to the next marker, without the zero that follows each 255 among them. */
function unstuff(stream: Uint8Array, start: number): { coded: Uint8Array; next: number } {
  let next = stream.indexOf(0xff, start);
  while (next >= 0 && stream[next + 1] === 0) next = stream.indexOf(0xff, next + 2);
  const stuffed = stream.subarray(start, next < 0 ? stream.length : next);
  const coded = new Uint8Array(stuffed.length);
  let length = 0;
  for (let i = 0; i < stuffed.length; i += stuffed[i] === 0xff ? 2 : 1)
    coded[length++] = stuffed[i];
  while (stream[next + 1] === 0xff) next++;
  return { coded: coded.subarray(0, length), next: next < 0 ? stream.length : next };
}

function decodeRows(reader: BitReader, scan: Scan, firstRow: number, endRow: number): void {
  const { planes, tables, predict, width, middle } = scan;
  for (let y = firstRow; y < endRow; y++) {
    for (let x = 0, i = y * width; x < width; x++, i++) {
      for (let c = 0; c < planes.length; c++) {
        const plane = planes[c];
        let prediction;
        if (y === firstRow) prediction = x ? plane[i - 1] : middle;
        else if (x === 0) prediction = plane[i - width];
        else prediction = predict(plane[i - 1], plane[i - width], plane[i - width - 1]);
        plane[i] = prediction + readDifference(reader, tables[c]);
      }
    }
  }
  if (reader.remaining >= 32) throw damaged('a JPEG scan does not end with its last pixel');
}

function readDifference(reader: BitReader, table: HuffmanTable): number {
  const entry = table[reader.peek(16)];
  const size = entry & 255;
  if (entry === 0 || size > 16) throw damaged('the compressed data are invalid');
  reader.skip(entry >> 8);
  if (size === 0) return 0;
  if (size === 16) return 32768;
  const value = reader.read(size);
  return value >> (size - 1) ? value : value + 1 - (1 << size);
}
