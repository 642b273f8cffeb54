import type { Box } from '../region/geometry.ts';

/** Pixels that are ready to draw, and the box of the image that they cover. */
export interface Mipmap extends Box {
  /** Each half the size of the one before, so that drawing never reads far more than it shows. */
  levels: ImageBitmap[];
}

const SMALLEST_LEVEL = 768;

/** For use in a worker. Send the result with its `levels` as the transfer list. */
export async function createMipmap(pixels: ImageData, box: Box): Promise<Mipmap> {
  let level = await createImageBitmap(pixels);
  const levels = [level];
  while (Math.max(level.width, level.height) > SMALLEST_LEVEL) {
    level = await createImageBitmap(level, {
      resizeWidth: Math.ceil(level.width / 2),
      resizeHeight: Math.ceil(level.height / 2),
      resizeQuality: 'low',
    });
    levels.push(level);
  }
  return { ...box, levels };
}

/** Frees the pixels at once: the garbage collector does not know how large they are. */
export function closeMipmaps(...mipmaps: (Mipmap | null | undefined)[]): void {
  for (const mipmap of mipmaps) mipmap?.levels.forEach((level) => level.close());
}
