import { loaded, readingAs } from '../refusals.ts';
import type { ImageFormat } from '../sniff.ts';
import { turnUpright } from './orient.ts';
import { checkFrame, type Decoder, type Picture } from './picture.ts';

const DECODERS: Partial<Record<ImageFormat, () => Promise<{ decode: Decoder }>>> = {
  PNG: () => import('./png.ts'),
  JPEG: () => import('./jpeg.ts'),
};

/** One frame, upright, with alpha only if some pixel is not opaque. */
export function decodePicture(
  bytes: Uint8Array,
  { name, format, frame }: { name: string; format: ImageFormat; frame: number },
): Promise<Picture> {
  return readingAs(name, format, async () => {
    const load = DECODERS[format];
    if (!load) throw new Error(format);
    const { decode } = await loaded(load());
    const picture = await decode(bytes, frame);
    checkFrame(frame, picture.frameCount ?? 1);
    const alpha = picture.alpha && !isOpaque(picture.alpha) ? picture.alpha : undefined;
    return turnUpright({ ...picture, alpha });
  });
}

function isOpaque(alpha: Uint8Array): boolean {
  for (let i = 0; i < alpha.length; i++) if (alpha[i] !== 255) return false;
  return true;
}
