import { clipBox, type Box } from '../region/geometry.ts';

/** Pixels that are ready to draw, and the box of the image that they cover. */
export interface Mipmap extends Box {
  /** Only a very long table or image has more than one. */
  tiles: Tile[];
}

export interface Tile extends Box {
  /** Each half the size of the one before, so that drawing never reads far more than it shows. */
  levels: ImageBitmap[];
}

const SMALLEST_LEVEL = 768;
/** Browsers refuse a much longer bitmap, or draw nothing for it. */
const LONGEST_TILE = 16_384;

/** For use in a worker. Send the result with `bitmapsOf` it as the transfer list. */
export async function createMipmap(pixels: ImageData, box: Box): Promise<Mipmap> {
  const [scaleX, scaleY] = [box.width / pixels.width, box.height / pixels.height];
  const tiles: Tile[] = [];
  for (let y = 0; y < pixels.height; y += LONGEST_TILE) {
    for (let x = 0; x < pixels.width; x += LONGEST_TILE) {
      const part = clipBox({ x, y, width: LONGEST_TILE, height: LONGEST_TILE }, pixels);
      tiles.push({
        x: box.x + x * scaleX,
        y: box.y + y * scaleY,
        width: part.width * scaleX,
        height: part.height * scaleY,
        levels: await levelsOf(cropPixels(pixels, part)),
      });
    }
  }
  return { ...box, tiles };
}

export function cropPixels(pixels: ImageData, { x, y, width, height }: Box): ImageData {
  if (width === pixels.width && height === pixels.height) return pixels;
  const part = new ImageData(width, height);
  for (let row = 0; row < height; row++) {
    const from = 4 * ((y + row) * pixels.width + x);
    part.data.set(pixels.data.subarray(from, from + 4 * width), 4 * row * width);
  }
  return part;
}

async function levelsOf(pixels: ImageData): Promise<ImageBitmap[]> {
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
  return levels;
}

export function bitmapsOf(...mipmaps: (Mipmap | null | undefined)[]): ImageBitmap[] {
  return mipmaps.flatMap((mipmap) => mipmap?.tiles.flatMap(({ levels }) => levels) ?? []);
}

/** Frees the pixels at once: the garbage collector does not know how large they are. */
export function closeMipmaps(...mipmaps: Parameters<typeof bitmapsOf>): void {
  for (const bitmap of bitmapsOf(...mipmaps)) bitmap.close();
}
