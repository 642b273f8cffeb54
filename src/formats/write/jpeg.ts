import createEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { startCodec } from '../wasm.ts';
import { interleave, type Raster } from './raster.ts';

const QUALITY = 92;
const GREY = 1;
const YCBCR = 3;

/** JPEG has no alpha, so an alpha plane is left out. Nothing but pixels is written. */
export async function writeJpeg(
  raster: Raster<Uint8Array | Uint8ClampedArray>,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, planes } = raster;
  const isGrey = planes.length < 3;
  const colours = isGrey ? [planes[0], planes[0], planes[0]] : planes.slice(0, 3);
  const rgba = interleave(colours, new Uint8Array(4 * width * height), 4);
  const codec = await startCodec<MozJPEGModule>('jpegEncoder', createEncoder);
  const encoded = codec.encode(rgba, width, height, {
    ...defaultOptions,
    quality: QUALITY,
    color_space: isGrey ? GREY : YCBCR,
    // A progressive file takes several times as long to write.
    baseline: true,
    progressive: false,
  });
  return new Uint8Array(encoded);
}
