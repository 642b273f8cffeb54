import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

/** 256 colours, as triples of red, green and blue. */
export type Palette = Uint8Array;

function toPalette(colourAt: (share: number) => string): Palette {
  const colours = Array.from({ length: 256 }, (_, index) => colourAt(index / 255));
  return Uint8Array.from(
    colours.flatMap((colour) =>
      colour.startsWith('#')
        ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
        : (colour.match(/\d+/g) ?? []).map(Number),
    ),
  );
}

export const DIFFERENCE_PALETTE = toPalette(interpolateInferno);
export const TABLE_PALETTE = toPalette(interpolateViridis);
/** From blue through white to red, for values either side of zero. */
export const SIGNED_PALETTE = toPalette((share) => interpolateRdBu(1 - share));

/** The colour of a share from 0 to 1, as an opaque little-endian word of an `ImageData`. */
export function colourOf(palette: Palette, share: number): number {
  const at = 3 * (share > 0 ? (share < 1 ? (share * 255 + 0.5) | 0 : 255) : 0);
  return 0xff000000 | (palette[at + 2] << 16) | (palette[at + 1] << 8) | palette[at];
}

export function pixelWords(pixels: ImageData): Uint32Array {
  return new Uint32Array(pixels.data.buffer);
}
