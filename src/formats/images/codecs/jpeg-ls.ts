import create from '@cornerstonejs/codec-charls/decodewasmjs';
import { startCodec } from '../../wasm.ts';
import type { Pixels } from '../picture.ts';
import { splitSamples } from '../planes.ts';
import { readSamples } from '../samples.ts';
import { readJpegHeader } from './jpeg-segments.ts';

/** Signed samples come back as their bit patterns. */
export async function decodeJpegLs(stream: Uint8Array): Promise<Pixels> {
  const { width, height, bits, components } = readJpegHeader(stream);
  const decoder = new (await startCodec('jpegLs', create)).JpegLSDecoder();
  decoder.getEncodedBuffer(stream.length).set(stream);
  decoder.decode();
  const type = { kind: 'unsigned', bits: bits > 8 ? 16 : 8, littleEndian: true } as const;
  const samples = readSamples(decoder.getDecodedBuffer(), type, width * height * components);
  const planes = splitSamples(samples, components, decoder.getInterleaveMode() === 0);
  return { width, height, planes, lossy: decoder.getNearLossless() > 0 };
}
