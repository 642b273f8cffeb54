import { readHeader } from 'nifti-reader-js';
import { InputError } from '../../fpca/errors.ts';
import { spanOf } from '../bytes.ts';
import { gunzip, gunzipStart, isGzip } from '../gzip.ts';
import { checkUnpackedSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { describeType, openArray, packedAxes } from './array.ts';
import type { PictureFile } from './picture.ts';
import { rescale } from './rescale.ts';
import { integerRange, type SampleType } from './samples.ts';

/** By `datatype`: the kind of number, its bits, and how many make a voxel. */
const TYPES: Partial<Record<number, [SampleType['kind'], number, number?]>> = {
  2: ['unsigned', 8],
  4: ['signed', 16],
  8: ['signed', 32],
  16: ['float', 32],
  64: ['float', 64],
  128: ['unsigned', 8, 3],
  256: ['signed', 8],
  512: ['unsigned', 16],
  768: ['unsigned', 32],
  1024: ['signed', 64],
  1280: ['unsigned', 64],
  2304: ['unsigned', 8, 4],
};
const HEADER_LENGTH = { 1: 348, 2: 540 };
/** Four bytes after the header say whether extensions follow. */
const EXTENSION_FLAG_LENGTH = 4;

/** The first axis is the columns and the second the rows, as stored: nothing is turned. */
export function open(bytes: Uint8Array): PictureFile {
  const header = parseHeader(isGzip(bytes) ? gunzipStart(bytes, HEADER_LENGTH[2]) : bytes);
  const { dims, pixDims, datatypeCode, littleEndian, vox_offset: offset } = header;
  const [kind, bits = 0, samples = 1] = TYPES[datatypeCode] ?? [];
  if (!kind) {
    throw unsupported(`data type ${datatypeCode}`, 'Save it as real numbers of 8 to 64 bits.');
  }
  if (!(dims[0] >= 1 && dims[0] <= 7 && Number.isInteger(offset))) {
    throw damaged('the header is invalid');
  }
  const type = { kind, bits, littleEndian };
  const lengths = [1, 2, 3, 4, 5, 6, 7].map((i) => (i <= dims[0] ? dims[i] : 1));
  const { axes, size } = packedAxes([samples, ...lengths], type);
  checkUnpackedSize(size);
  const [channels, x, y, z, time, ...others] = axes;
  // A single slice may lie across any of the three axes of space.
  const thin = z.length > 1 ? [x, y].find(({ length }) => length === 1) : undefined;
  const [columns, rows, slices = thin ?? z] = [x, y, z].filter((axis) => axis !== thin);
  const frames = [
    { ...slices, name: 'slice' as const },
    { ...time, name: 'time' as const },
    ...others.map((axis) => ({ ...axis, name: 'channel' as const })),
  ];
  const start = Math.max(offset, header.length + EXTENSION_FLAG_LENGTH);
  const load = (): Uint8Array =>
    spanOf(isGzip(bytes) ? gunzip(bytes, start + size) : bytes, start, size);

  // A slope of 0 or NaN stands for none, and colours are never scaled.
  const isScaled = samples === 1 && Number.isFinite(header.scl_slope) && header.scl_slope !== 0;
  const intercept = Number.isFinite(header.scl_inter) ? header.scl_inter : 0;
  const scale = isScaled ? { slope: header.scl_slope, intercept } : { slope: 1, intercept: 0 };
  const range = bits <= 16 ? integerRange(bits, kind === 'signed') : undefined;
  return openArray({ type, columns, rows, channels, frames, load }, (planes) => ({
    ...rescale({ planes: planes.slice(0, 3), range }, scale),
    alpha: planes[3] as Uint8Array | undefined,
    window: [header.cal_min, header.cal_max],
    pixelAspect: Math.abs(pixDims[axes.indexOf(rows)] / pixDims[axes.indexOf(columns)]),
    format: `${describeType(type)} NIfTI`,
    notes:
      slices.length > 1 && time.length > 1
        ? [`Its frames are ${slices.length} slices at each of ${time.length} times, in that order.`]
        : [],
  }));
}

function parseHeader(bytes: Uint8Array): ReturnType<typeof readHeader> & { length: number } {
  // The magic is "n+1" or "n+2", or has an "i" if the voxels are in another file.
  const length = HEADER_LENGTH[bytes[6] === '2'.charCodeAt(0) && bytes[4] === 0x6e ? 2 : 1];
  // The library is given no extensions, as it trusts their lengths.
  const copy = new Uint8Array(length + EXTENSION_FLAG_LENGTH);
  copy.set(spanOf(bytes, 0, length));
  if (copy[length === HEADER_LENGTH[1] ? 345 : 5] === 'i'.charCodeAt(0)) {
    throw new InputError('It is a header whose voxels are in an .img file. Save both as one .nii.');
  }
  return Object.assign(readHeader(copy.buffer), { length });
}
