import createMozjpeg, { type MozJPEGModule } from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import { textBytes } from '../../bytes.ts';
import { damaged, loaded, unsupported } from '../../refusals.ts';
import { startCodec } from '../../wasm.ts';
import type { Pixels } from '../picture.ts';
import { splitRgba } from '../planes.ts';
import {
  hasEnd,
  type JpegHeader,
  MARKER,
  readJpegHeader,
  withTidyHeader,
} from './jpeg-segments.ts';

const PROCESSES = [MARKER.baseline, MARKER.extended, MARKER.progressive];
/** The codec's complaints about what lies after or between scans. They may have spoilt no pixel. */
const SLIGHT = /extraneous bytes before marker 0x(?!d[0-7])|Invalid SOS param/;
/** The tallest block of pixels that a JPEG commonly codes at once. */
const BLOCK_SIDE = 16;
/** Says that a stream's components need no conversion. */
const UNCONVERTED = { marker: 0xee, data: textBytes('Adobe\0\x64\0\0\0\0\0') };

/**
 * Gives grey, or red, green and blue. `storedAsRgb` is what the TIFF or DICOM file around the
 * stream says, and counts where the stream itself is silent.
 */
export type JpegDecoder = (stream: Uint8Array, storedAsRgb?: boolean) => Promise<Pixels>;

interface Decoded {
  rgba: Uint8Array | Uint8ClampedArray;
  suspect?: boolean;
}

/** One decoder serves all the streams of a file. */
export async function createJpegDecoder(): Promise<JpegDecoder> {
  const complaints: string[] = [];
  const codec = await startCodec<MozJPEGModule>('jpeg', createMozjpeg, (line) =>
    complaints.push(line),
  );

  function decodeWithMozjpeg(stream: Uint8Array, header: JpegHeader): Decoded {
    complaints.length = 0;
    const rgba = codec.decode(stream as Uint8Array<ArrayBuffer>, false)?.data;
    // The codec fills in what it cannot read, and only prints its first warning.
    const complaint = complaints.at(0);
    if (rgba && (!complaint || isSlight(complaint, rgba, header))) {
      return { rgba, suspect: Boolean(complaint) };
    }
    throw damaged('part of the picture is missing');
  }

  return async (stream, storedAsRgb = false) => {
    const header = readJpegHeader(stream);
    const { width, height, bits, process, components, subsampled } = header;
    const remedy = 'Convert it to PNG, TIFF or uncompressed DICOM.';
    if (!PROCESSES.includes(process)) {
      throw unsupported('arithmetic, hierarchical or lossless JPEG coding', remedy);
    }
    if (bits !== 8) throw unsupported(`${bits}-bit lossy JPEG`, remedy);
    if (!hasEnd(stream, header)) throw damaged('part of the picture is missing');
    // A later marker of the stream's own overrules this one.
    const isUnconverted = components === 4 || (storedAsRgb && !subsampled);
    const marked = withTidyHeader(stream, header, isUnconverted ? [UNCONVERTED] : []);
    const { rgba, suspect } =
      components === 4 ? await decodeCmyk(marked) : decodeWithMozjpeg(marked, header);
    const planes = splitRgba(rgba).planes.slice(0, components);
    return { width, height, planes, lossy: true, suspect };
  };
}

/**
 * Some encoders leave stray bytes after the last block, or cut the last blocks short. What is lost
 * of a sequential scan comes out as middle grey, which must not reach above the last row of blocks.
 */
function isSlight(complaint: string, rgba: Uint8ClampedArray, header: JpegHeader): boolean {
  if (SLIGHT.test(complaint)) return true;
  const { width, height, process, segments } = header;
  const isOneRun =
    process !== MARKER.progressive &&
    !segments.some(({ marker }) => marker === MARKER.restartInterval);
  const end = 4 * width * Math.max(0, height - BLOCK_SIDE - 1);
  const before = rgba.subarray(Math.max(0, end - 4 * BLOCK_SIDE), end);
  return (
    isOneRun &&
    /end of data segment/.test(complaint) &&
    before.some((level, i) => i % 4 < 3 && level !== 128)
  );
}

/** MozJPEG cannot turn four components into RGB. */
async function decodeCmyk(stream: Uint8Array): Promise<Decoded> {
  const { default: jpeg } = await loaded(import('jpeg-js'));
  const limits = { maxResolutionInMP: Infinity, maxMemoryUsageInMB: 4096 };
  return {
    rgba: jpeg.decode(stream, { useTArray: true, tolerantDecoding: false, ...limits }).data,
  };
}
