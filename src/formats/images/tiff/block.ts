import type { NumericArray } from '../../../fpca/types.ts';
import { concatenate, spanOf, swapBytes } from '../../bytes.ts';
import { loaded, unsupported } from '../../refusals.ts';
import type { Pixels } from '../picture.ts';
import { deinterleave } from '../planes.ts';
import { isMachineType, readSamples, unpackRows } from '../samples.ts';
import { compressionByCode, rowBytesOf } from './compression.ts';
import { type Encoding, PHOTOMETRIC, SAVE_AGAIN } from './encoding.ts';

/** Decodes one strip or tile, or at least its first `rows` rows. */
export type BlockDecoder = (packed: Uint8Array, rows: number) => Pixels | Promise<Pixels>;

export const JPEG = 7;
const PREDICTOR = { none: 1, horizontal: 2, float: 3 };
const LOWEST_BIT_FIRST = 2;

const REVERSED = new Uint8Array(256).map((_, byte) =>
  parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

export async function createBlockDecoder(encoding: Encoding): Promise<BlockDecoder> {
  const { directory, block, blockSamples } = encoding;
  const code = directory.number('compression', 1);
  if (code === JPEG) return createJpegBlockDecoder(encoding);
  const { unpack, predicts } = compressionByCode(code);
  const predictor = predicts ? directory.number('predictor', PREDICTOR.none) : PREDICTOR.none;
  const isReversed = directory.number('fillOrder', 1) === LOWEST_BIT_FIRST;
  return (packed, rows) => {
    const unpacked = unpack(
      isReversed ? packed.map((byte) => REVERSED[byte]) : packed,
      rows,
      encoding,
    );
    const samples = samplesIn(
      spanOf(unpacked, 0, rows * rowBytesOf(encoding)),
      encoding,
      predictor,
    );
    return { width: block.width, height: rows, planes: deinterleave(samples, blockSamples) };
  };
}

async function createJpegBlockDecoder(encoding: Encoding): Promise<BlockDecoder> {
  const { directory, photometric, blockSamples, samples } = encoding;
  const isPlanarYCbCr = photometric === PHOTOMETRIC.ycbcr && blockSamples !== samples;
  if (![1, 3].includes(blockSamples) || isPlanarYCbCr) {
    throw unsupported('JPEG compression of other than grey or RGB', SAVE_AGAIN);
  }
  const { createJpegDecoder } = await loaded(import('../codecs/jpeg-lossy.ts'));
  const decodeJpeg = await createJpegDecoder();
  // The tables that the blocks share are a JPEG stream of their own, with a start and an end.
  const tables = directory.bytes('jpegTables').subarray(0, -2);
  return (packed) =>
    decodeJpeg(
      tables.length > 0 ? concatenate([tables, packed.subarray(2)]) : packed,
      photometric !== PHOTOMETRIC.ycbcr,
    );
}

function samplesIn(bytes: Uint8Array, encoding: Encoding, predictor: number): NumericArray {
  const { type, block, blockSamples } = encoding;
  const rowBytes = rowBytesOf(encoding);
  const [rows, rowLength, size] = [
    bytes.length / rowBytes,
    block.width * blockSamples,
    type.bits / 8,
  ];
  if (predictor !== PREDICTOR.none && (!isMachineType(type) || predictor > PREDICTOR.float)) {
    throw unsupported(`predictor ${predictor} at ${type.bits} bits`, SAVE_AGAIN);
  }
  if (!isMachineType(type)) {
    const ordered = new Uint8Array(bytes);
    if (type.bits === 24 && type.littleEndian) swapBytes(ordered, size);
    const signed = type.kind === 'signed';
    return unpackRows(ordered, { bits: type.bits, signed, rows, rowLength, rowBytes });
  }
  if (predictor === PREDICTOR.none) return readSamples(bytes, type, rows * rowLength);

  const little = new Uint8Array(bytes);
  for (let start = 0; start < little.length; start += rowBytes) {
    const row = little.subarray(start, start + rowBytes);
    if (predictor === PREDICTOR.float) {
      accumulate(row, 1, blockSamples);
      gatherFloats(row, size);
    } else {
      if (!type.littleEndian) swapBytes(row, size);
      accumulate(row, size, blockSamples);
    }
  }
  return readSamples(little, { ...type, littleEndian: true }, rows * rowLength);
}

/** Adds to each little-endian word of `size` bytes the word that lies `distance` before it. */
function accumulate(row: Uint8Array, size: number, distance: number): void {
  const back = size * distance;
  for (let i = back; i < row.length;) {
    for (let sum = 0, end = i + size; i < end; i++) {
      row[i] = sum = (sum >> 8) + row[i] + row[i - back];
    }
  }
}

/** The float predictor stores the highest byte of every sample first, and so on down. */
function gatherFloats(row: Uint8Array, size: number): void {
  const stored = row.slice();
  for (let byte = size - 1, from = 0; byte >= 0; byte--) {
    for (let to = byte; to < row.length; to += size) row[to] = stored[from++];
  }
}
