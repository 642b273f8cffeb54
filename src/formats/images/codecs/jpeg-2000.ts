import create from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import { spanOf, viewOf } from '../../bytes.ts';
import { checkImageSize } from '../../limits.ts';
import { damaged, unsupported } from '../../refusals.ts';
import { startCodec } from '../../wasm.ts';
import { findBox } from '../boxes.ts';
import type { Pixels } from '../picture.ts';
import { deinterleave } from '../planes.ts';
import { readSamples } from '../samples.ts';

/** The markers that start a codestream and its size segment. */
const START = 0xff4fff51;
const COMPONENTS_OFFSET = 42;

/** Takes a codestream, bare or in the JP2 wrapper that some DICOM writers leave around it. */
export async function decodeJpeg2000(bytes: Uint8Array): Promise<Pixels & { bits: number }> {
  const stream = viewOf(bytes).getUint32(0) === START ? bytes : findBox(bytes, 'jp2c');
  const { width, height, components, bits, signed } = readHeader(stream);
  const complaints: string[] = [];
  const codec = await startCodec('jpeg2000', create, (line) => complaints.push(line));
  const decoder = new codec.J2KDecoder();
  decoder.getEncodedBuffer(stream.length).set(stream);
  decoder.decode();
  // The codec returns what it has, and only prints what went wrong.
  if (complaints.some((line) => line.startsWith('[ERROR]'))) {
    throw damaged('part of the picture is missing');
  }
  const samples = readSamples(
    decoder.getDecodedBuffer(),
    { kind: signed ? 'signed' : 'unsigned', bits: bits > 8 ? 16 : 8, littleEndian: true },
    width * height * components,
  );
  const planes = deinterleave(samples, components);
  return { width, height, planes, bits, lossy: !decoder.getIsReversible() };
}

function readHeader(stream: Uint8Array): {
  width: number;
  height: number;
  components: number;
  bits: number;
  signed: boolean;
} {
  const view = viewOf(spanOf(stream, 0, COMPONENTS_OFFSET));
  const [right, bottom, left, top] = [8, 12, 16, 20].map((offset) => view.getUint32(offset));
  checkImageSize(right - left, bottom - top);
  const components = view.getUint16(40);
  // Three bytes each: the sign with the depth less one, and the spacing across and down.
  const specs = spanOf(stream, COMPONENTS_OFFSET, 3 * components);
  const [bits, signed] = [(specs[0] & 127) + 1, specs[0] > 127];
  const isUniform = specs.every((byte, i) => byte === (i % 3 ? 1 : specs[0]));
  // The codec would clip the signs of 8-bit samples, and knows no other layouts.
  if (!isUniform || bits > 16 || (signed && bits <= 8) || ![1, 3].includes(components)) {
    throw unsupported('a rare kind of JPEG 2000', 'Save it again without compression.');
  }
  return { width: right - left, height: bottom - top, components, bits, signed };
}
