import { hasText, textAt } from './bytes.ts';
import { gunzipStart, isGzip } from './gzip.ts';
import { readZipDirectory } from './zip-directory.ts';

/** Formats that hold a region and no picture. */
export type MaskFormat = 'ImageJ ROI' | 'ImageJ ROI set' | 'JSON';

export type FileType =
  | { kind: 'image'; format: ImageFormat }
  | { kind: 'mask'; format: MaskFormat }
  | { kind: 'table'; format: 'text' | 'xlsx' }
  | { kind: 'zip'; format: 'zip' }
  | { kind: 'unknown'; format: string | undefined };

/** Enough for every signature, and to tell text from binary data. */
export const HEAD_LENGTH = 1024;

/* eslint-disable no-control-regex -- signatures are made of control characters */
/** The header's length in either byte order, then the magic of version 1 or 2. */
const NIFTI = /^((\x5c\x01\0\0|\0\0\x01\x5c).{340}n[+i]1|(\x1c\x02\0\0|\0\0\x02\x1c)n[+i]2)\0/s;

/** Matched in order against the file's head, read as one character for each byte. */
const IMAGE_SIGNATURES = [
  // First, because the preamble of a DICOM file may itself be a TIFF header.
  [/^(.{128})?DICM\x02\0/s, 'DICOM'],
  // Loose, so that a signature spoilt in transfer is reported as a damaged PNG.
  [/^(.PNG[\r\n]|.{12}IHDR)/s, 'PNG'],
  [/^\xff\xd8\xff/, 'JPEG'],
  [/^RIFF.{4}WEBP/s, 'WebP'],
  [/^\0.{3}ftyp(.{4}){0,8}avi[fs]/s, 'AVIF'],
  [/^\0.{3}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, 'HEIC'],
  [/^BM.{13}\0\0\0/s, 'BMP'],
  [/^GIF8[79]a/, 'GIF'],
  [/^(II[*+]\0|MM\0[*+])/, 'TIFF'],
  [/^\x93NUMPY/, 'NumPy'],
  [NIFTI, 'NIfTI'],
  [/^NRRD000\d\r?\n/, 'NRRD'],
  // Neither is a table whose rows are labelled P1, P2 and so on.
  [/^P[1-3](?=[\s#])([\s\d]|#[^\n\r]*([\n\r]|$))+$/, 'Netpbm'],
  [/^P[4-6](?![^\n]*\nP\d+[ \t]+\d)(\s*#|\s+\d+(\s*#|\s+\d+[\s#]))/, 'Netpbm'],
  // Without a preamble, DICOM starts with an early element of group 2 or group 8.
  [/^([\x02\x08]\0[\0-\x23]\0|\0\x08\0[\0-\x23])([A-Z]{2}|.\0\0\0)/s, 'DICOM'],
] as const;

export type ImageFormat = (typeof IMAGE_SIGNATURES)[number][1];

const SIGNATURES: [RegExp, FileType][] = [
  ...IMAGE_SIGNATURES.map(([signature, format]): [RegExp, FileType] => [
    signature,
    { kind: 'image', format },
  ]),
  [/^Iout\0/, { kind: 'mask', format: 'ImageJ ROI' }],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*["}]/, { kind: 'mask', format: 'JSON' }],
  [/^(CDF[\x01\x02\x05]|\x89HDF\r\n)/, { kind: 'unknown', format: 'NetCDF' }],
  [/^%PDF-/, { kind: 'unknown', format: 'PDF' }],
  [/^(\xef\xbb\xbf)?\s*(<\?xml.*)?<svg/s, { kind: 'unknown', format: 'SVG' }],
  [/^8BPS\0/, { kind: 'unknown', format: 'Photoshop' }],
  [/^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/, { kind: 'unknown', format: 'JPEG 2000' }],
  [/^(\0\0\0\x0cJXL |\xff\x0a)/, { kind: 'unknown', format: 'JPEG XL' }],
  [/^\0.{3}ftyp/s, { kind: 'unknown', format: 'video' }],
  [/^\x1f\x8b/, { kind: 'unknown', format: 'gzip' }],
  [/^\xd0\xcf\x11\xe0/, { kind: 'unknown', format: 'Excel 97 or protected Office' }],
  // UTF-16, with a byte-order mark or starting with Latin letters; then any other text.
  [/^(\xff\xfe|\xfe\xff|\0?([\t\n\r -\xff]\0){4})/, { kind: 'table', format: 'text' }],
  [/^[^\0-\x08\x0e-\x19]+$/, { kind: 'table', format: 'text' }],
];
/* eslint-enable no-control-regex */

/** Tells a file's type from its bytes alone. Loads no codec. */
export function sniff(bytes: Uint8Array): FileType {
  if (hasText(bytes, 0, 'PK\x03\x04')) return sniffZip(bytes);
  if (isGzip(bytes) && NIFTI.test(textAt(gunzipStart(bytes, HEAD_LENGTH), 0, HEAD_LENGTH))) {
    return { kind: 'image', format: 'NIfTI' };
  }
  const head = textAt(bytes, 0, HEAD_LENGTH);
  const match = SIGNATURES.find(([signature]) => signature.test(head));
  return match?.[1] ?? { kind: 'unknown', format: undefined };
}

function sniffZip(bytes: Uint8Array): FileType {
  const names = namesInZip(bytes);
  if (names.includes('xl/workbook.xml')) return { kind: 'table', format: 'xlsx' };
  if (names.some((name) => /\.roi$/i.test(name))) return { kind: 'mask', format: 'ImageJ ROI set' };
  return { kind: 'zip', format: 'zip' };
}

function namesInZip(bytes: Uint8Array): string[] {
  try {
    return readZipDirectory(bytes).map(({ name }) => name);
  } catch {
    // Whoever opens the archive reports what is wrong with it.
    return [];
  }
}

/** Completes "The file is ...", for a message about a file of the wrong type. */
export function describeFile(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'empty';
  const { format } = sniff(bytes);
  return format ? `in ${format} format` : 'in no known format';
}
