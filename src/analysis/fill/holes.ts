import { InputError } from '../../fpca/errors.ts';
import { findComponents, type Component } from '../../region/components.ts';
import { enclose, type Box, type Size } from '../../region/geometry.ts';
import { createMask, type Mask } from '../../region/mask.ts';

/** Pixels that are filled together. */
export interface Hole {
  /** In its crop. */
  bounds: Box;
  /** Of the size of `bounds`. */
  mask: Mask;
  pixels: number;
  /** A group of small holes, which get harmonic inpainting alone. */
  specks: boolean;
}

/** The solver takes some 300 bytes for each. */
const MAX_HOLE_PIXELS = 4_000_000;
/** In a smaller hole, no blend gains enough over harmonic inpainting to be seen. */
const SMALLEST_BLENDED = 25;
const MOST_BLENDED = 100;
const SPECK_TILE = 256;

/** The largest first. */
export function splitIntoHoles(missing: Mask): Hole[] {
  const pieces = findComponents(missing, 4).sort((a, b) => b.pixels - a.pixels);
  if (pieces[0]?.pixels > MAX_HOLE_PIXELS) {
    throw new InputError(
      `A hole of ${pieces[0].pixels.toLocaleString('en')} pixels is too large to fill: the limit is ` +
        `${MAX_HOLE_PIXELS.toLocaleString('en')}. Make the hole smaller, or scale the image down.`,
    );
  }
  const blended = pieces.slice(0, MOST_BLENDED).filter(({ pixels }) => pixels >= SMALLEST_BLENDED);
  const tiles = new Map<string, Component[]>();
  for (const piece of pieces.slice(blended.length)) {
    const tile = [piece.bounds.x, piece.bounds.y].map((at) => Math.floor(at / SPECK_TILE)).join();
    if (!tiles.get(tile)?.push(piece)) tiles.set(tile, [piece]);
  }
  return [
    ...blended.map((piece) => toHole([piece], missing, false)),
    ...Array.from(tiles.values(), (group) => toHole(group, missing, true)),
  ];
}

function toHole(pieces: Component[], size: Size, specks: boolean): Hole {
  const bounds = enclose(pieces.map((piece) => piece.bounds));
  const mask = createMask(bounds.width, bounds.height);
  for (const { shape } of pieces) {
    shape(size, (y, from, to) => {
      const start = (y - bounds.y) * bounds.width - bounds.x;
      mask.data.fill(1, start + from, start + to);
    });
  }
  return { bounds, mask, specks, pixels: pieces.reduce((sum, piece) => sum + piece.pixels, 0) };
}

/** Visits a hole's pixels in row-major order, with each one's index in `crop` and in the hole. */
export function forEachPixel(
  { bounds, mask }: Pick<Hole, 'bounds' | 'mask'>,
  crop: Box,
  visit: (index: number, nth: number) => void,
): void {
  for (let y = 0, nth = 0; y < bounds.height; y++) {
    const start = (bounds.y - crop.y + y) * crop.width + bounds.x - crop.x;
    for (let x = 0; x < bounds.width; x++)
      if (mask.data[y * bounds.width + x]) visit(start + x, nth++);
  }
}
