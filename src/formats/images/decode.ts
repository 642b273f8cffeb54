import { damaged, loaded, readingAs } from '../refusals.ts';
import type { ImageFormat } from '../sniff.ts';
import { turnUpright } from './orient.ts';
import { checkFrame, type Decoder, type Picture } from './picture.ts';
import { extent } from './planes.ts';

const DECODERS: Record<ImageFormat, () => Promise<{ decode: Decoder }>> = {
  PNG: () => import('./png.ts'),
  JPEG: () => import('./jpeg.ts'),
  WebP: () => import('./webp.ts'),
  AVIF: () => import('./avif.ts'),
  HEIC: () => import('./heic.ts'),
  BMP: () => import('./bmp.ts'),
  GIF: () => import('./gif.ts'),
  TIFF: () => import('./tiff/tiff.ts'),
  DICOM: () => import('./dicom/dicom.ts'),
  NumPy: () => import('./npy.ts'),
};

const SUSPECT_NOTE =
  'The JPEG data do not end with the last pixel, so some pixels may be wrong, most likely the last.';

/** One frame, upright, with alpha only if some pixel is not opaque. */
export function decodePicture(
  bytes: Uint8Array,
  { name, format, frame }: { name: string; format: ImageFormat; frame: number },
): Promise<Picture> {
  return readingAs(name, format, async () => {
    const { decode } = await loaded(DECODERS[format]());
    const picture = await decode(bytes, frame);
    checkFrame(frame, picture.frameCount ?? 1);
    checkPlanes(picture);
    const alpha = picture.alpha && !isOpaque(picture.alpha) ? picture.alpha : undefined;
    const notes = [...(picture.suspect ? [SUSPECT_NOTE] : []), ...(picture.notes ?? [])];
    return turnUpright({ ...picture, alpha, notes });
  });
}

function checkPlanes({ width, height, planes, palette }: Picture): void {
  if (planes.some(({ length }) => length !== width * height)) {
    throw damaged('its pixels do not match the size in its header');
  }
  if (palette && extent(planes)[1] >= palette[0].length) throw damaged('the palette is too short');
}

function isOpaque(alpha: Uint8Array): boolean {
  for (let i = 0; i < alpha.length; i++) if (alpha[i] !== 255) return false;
  return true;
}
