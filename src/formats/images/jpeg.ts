import { createJpegDecoder } from './codecs/jpeg-lossy.ts';
import { findSegment, readJpegHeader } from './codecs/jpeg-segments.ts';
import { CMYK_NOTE, PROFILE_NOTE } from './colour.ts';
import { EXIF_PREFIX, exifOrientation } from './exif.ts';
import type { Picture } from './picture.ts';

export async function decode(bytes: Uint8Array): Promise<Picture> {
  const header = readJpegHeader(bytes);
  const isCmyk = header.components === 4;
  const notes = findSegment(header, 'ICC_PROFILE') ? [PROFILE_NOTE] : [];
  const decodeJpeg = await createJpegDecoder();
  return {
    ...(await decodeJpeg(bytes)),
    orientation: exifOrientation(findSegment(header, EXIF_PREFIX)),
    format: isCmyk ? 'CMYK JPEG' : 'JPEG',
    notes: isCmyk ? [CMYK_NOTE] : notes,
  };
}
