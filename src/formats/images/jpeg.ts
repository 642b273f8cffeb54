import createMozjpeg, { type MozJPEGModule } from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import { damaged, loaded, unsupported } from '../refusals.ts';
import { startCodec } from '../wasm.ts';
import { EXIF_PREFIX, exifOrientation } from './exif.ts';
import { findSegment, type JpegHeader, readJpegHeader } from './jpeg-segments.ts';
import { CMYK_NOTE, type Picture, PROFILE_NOTE } from './picture.ts';
import { splitRgba } from './planes.ts';

/** Baseline, extended and progressive, all with Huffman coding. */
const PROCESSES = [0xc0, 0xc1, 0xc2];
/** The codec's complaints that leave every pixel intact. */
const HARMLESS = /JFIF revision|extraneous bytes before marker 0x(?!d[0-79])|Invalid SOS param/;

export async function decode(bytes: Uint8Array): Promise<Picture> {
  const header = readJpegHeader(bytes);
  const { width, height, components } = header;
  const notes = findSegment(header, 'ICC_PROFILE') ? [PROFILE_NOTE] : [];
  return {
    width,
    height,
    planes: await decodeJpegPlanes(bytes, header),
    orientation: exifOrientation(findSegment(header, EXIF_PREFIX)),
    lossy: true,
    format: components === 4 ? 'CMYK JPEG' : 'JPEG',
    notes: components === 4 ? [CMYK_NOTE] : notes,
  };
}

/** Grey, or red, green and blue, as stored: not turned upright. */
export async function decodeJpegPlanes(
  bytes: Uint8Array,
  header: JpegHeader,
): Promise<Picture['planes']> {
  const remedy = 'Convert it to PNG, TIFF or uncompressed DICOM.';
  if (header.bits !== 8) throw unsupported(`${header.bits}-bit lossy JPEG`, remedy);
  if (!PROCESSES.includes(header.process)) {
    throw unsupported('arithmetic, hierarchical or lossless JPEG coding', remedy);
  }
  const rgba = header.components === 4 ? await decodeCmyk(bytes) : await decodeWithMozjpeg(bytes);
  const { planes } = splitRgba(rgba);
  return header.components === 1 ? planes.slice(0, 1) : planes;
}

async function decodeWithMozjpeg(bytes: Uint8Array): Promise<Uint8ClampedArray> {
  const complaints: string[] = [];
  const codec = await startCodec<MozJPEGModule>('jpeg', createMozjpeg, (line) =>
    complaints.push(line),
  );
  const decoded = codec.decode(bytes as Uint8Array<ArrayBuffer>, false);
  // The codec fills in what it cannot read, and only prints a warning.
  if (!decoded || complaints.some((line) => !HARMLESS.test(line))) {
    throw damaged('part of the picture is missing');
  }
  return decoded.data;
}

/** MozJPEG cannot turn four components into RGB. */
async function decodeCmyk(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: jpeg } = await loaded(import('jpeg-js'));
  const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: 4096 };
  return jpeg.decode(bytes, { useTArray: true, tolerantDecoding: false, ...limits }).data;
}
