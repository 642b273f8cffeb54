import createEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { InputError } from '../../fpca/errors.ts';
import { concatenate, textBytes, viewOf } from '../bytes.ts';
import { PROFILE_LABEL } from '../images/codecs/jpeg-segments.ts';
import { startCodec } from '../wasm.ts';
import { fittingProfile, interleave, type Bitmap } from './bitmap.ts';

const QUALITY = 92;
const GREY = 1;
const YCBCR = 3;
/** libjpeg's limit, a little below the format's. */
const MAX_SIDE = 65_500;
/** What a segment holds of a profile, after its length, label and numbers. */
const PROFILE_PART = 65_519;

/** JPEG has no alpha, so an alpha plane is left out. */
export async function writeJpeg(
  bitmap: Bitmap<Uint8Array | Uint8ClampedArray>,
): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, planes } = bitmap;
  if (Math.max(width, height) > MAX_SIDE) {
    throw new InputError(
      `A JPEG holds at most ${MAX_SIDE.toLocaleString('en')} pixels a side, and this image is ` +
        `${width} × ${height}. Export it as PNG or TIFF.`,
    );
  }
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
  const file = new Uint8Array(encoded);
  // The JFIF segment must stay first.
  const split = 4 + viewOf(file).getUint16(4);
  const segments = profileSegments(fittingProfile(bitmap));
  return concatenate([file.subarray(0, split), ...segments, file.subarray(split)]);
}

function profileSegments(profile: Uint8Array = new Uint8Array()): Uint8Array[] {
  const count = Math.ceil(profile.length / PROFILE_PART);
  return Array.from({ length: count < 256 ? count : 0 }, (_, index) => {
    const segment = concatenate([
      textBytes(`\xff\xe2\0\0${PROFILE_LABEL}`),
      Uint8Array.of(index + 1, count),
      profile.subarray(index * PROFILE_PART, (index + 1) * PROFILE_PART),
    ]);
    viewOf(segment).setUint16(2, segment.length - 2);
    return segment;
  });
}
