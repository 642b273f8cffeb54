import createMozjpeg, { type MozJPEGModule } from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import { concatenate, textBytes } from '../../bytes.ts';
import { damaged, loaded, unsupported } from '../../refusals.ts';
import { startCodec } from '../../wasm.ts';
import type { Pixels } from '../picture.ts';
import { splitRgba } from '../planes.ts';
import { readJpegHeader } from './jpeg-segments.ts';

/** Baseline, extended and progressive, all with Huffman coding. */
const PROCESSES = [0xc0, 0xc1, 0xc2];
/** The codec's complaints that leave every pixel intact. */
const HARMLESS = /JFIF revision|extraneous bytes before marker 0x(?!d[0-7])|Invalid SOS param/;
/** The start of a stream whose components need no conversion. */
const UNCONVERTED = textBytes('\xff\xd8\xff\xee\0\x0eAdobe\0\x64\0\0\0\0\0');

/**
 * Gives grey, or red, green and blue. `storedAsRgb` is what the TIFF or DICOM file around the
 * stream says, and counts where the stream itself is silent.
 */
export type JpegDecoder = (stream: Uint8Array, storedAsRgb?: boolean) => Promise<Pixels>;

/** One decoder serves all the streams of a file. */
export async function createJpegDecoder(): Promise<JpegDecoder> {
  const complaints: string[] = [];
  const codec = await startCodec<MozJPEGModule>('jpeg', createMozjpeg, (line) =>
    complaints.push(line),
  );

  function decodeWithMozjpeg(stream: Uint8Array): Uint8ClampedArray {
    const decoded = codec.decode(stream as Uint8Array<ArrayBuffer>, false);
    // The codec fills in what it cannot read, and only prints a warning.
    if (decoded && complaints.every((line) => HARMLESS.test(line))) return decoded.data;
    throw damaged('part of the picture is missing');
  }

  return async (stream, storedAsRgb = false) => {
    const { width, height, bits, process, components, subsampled } = readJpegHeader(stream);
    const remedy = 'Convert it to PNG, TIFF or uncompressed DICOM.';
    if (!PROCESSES.includes(process)) {
      throw unsupported('arithmetic, hierarchical or lossless JPEG coding', remedy);
    }
    if (bits !== 8) throw unsupported(`${bits}-bit lossy JPEG`, remedy);
    const marked =
      storedAsRgb && !subsampled ? concatenate([UNCONVERTED, stream.subarray(2)]) : stream;
    const rgba = components === 4 ? await decodeCmyk(marked) : decodeWithMozjpeg(marked);
    const planes = splitRgba(rgba).planes.slice(0, components);
    return { width, height, planes, lossy: true };
  };
}

/** MozJPEG cannot turn four components into RGB. */
async function decodeCmyk(stream: Uint8Array): Promise<Uint8Array> {
  const { default: jpeg } = await loaded(import('jpeg-js'));
  const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: 4096 };
  return jpeg.decode(stream, { useTArray: true, tolerantDecoding: false, ...limits }).data;
}
