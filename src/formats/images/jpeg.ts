import { concatenate } from '../bytes.ts';
import { createJpegDecoder } from './codecs/jpeg-lossy.ts';
import {
  findSegments,
  type JpegHeader,
  PROFILE_LABEL,
  readJpegHeader,
} from './codecs/jpeg-segments.ts';
import { CMYK_NOTE } from './colour.ts';
import { EXIF_PREFIX, exifOrientation } from './exif.ts';
import { fileOf, type PictureFile } from './picture.ts';

const UNMARKED_NOTE =
  'The file does not say which way its inks run. They are read as Adobe writes them; if it looks ' +
  'like a negative, save it again as RGB.';

export async function open(bytes: Uint8Array): Promise<PictureFile> {
  const header = readJpegHeader(bytes);
  const isMarked = findSegments(header, 'Adobe').length > 0;
  const decodeJpeg = await createJpegDecoder();
  return fileOf({
    ...(await decodeJpeg(bytes)),
    orientation: exifOrientation(findSegments(header, EXIF_PREFIX).at(0)),
    ...(header.components === 4
      ? { format: 'CMYK JPEG', notes: [CMYK_NOTE, ...(isMarked ? [] : [UNMARKED_NOTE])] }
      : { format: 'JPEG', profile: readProfile(header) }),
  });
}

/** Each part follows its number and the number of parts. */
function readProfile(header: JpegHeader): Uint8Array | undefined {
  const parts = findSegments(header, PROFILE_LABEL)
    .map((segment) => segment.subarray(PROFILE_LABEL.length))
    .sort((first, second) => first[0] - second[0]);
  return parts.length > 0 ? concatenate(parts.map((part) => part.subarray(2))) : undefined;
}
