import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { plainImage, type Image } from '../formats/image.ts';
import { readImage } from '../formats/read-image.ts';
import { createRandom, type Random } from '../fpca/random.ts';
import type { Box, Size } from '../region/geometry.ts';
import { maskWhere } from './masks.ts';

/** scikit-image's sample pictures, where Debian's python3-skimage puts them. */
const skimageFolder = process.env.FPCA_SKIMAGE ?? '/usr/lib/python3/dist-packages/skimage/data';
export const skimagePath = (name: string) => join(skimageFolder, name);

/** Under the data folder. The person stands within x 208 to 259 and y 200 to 378. */
export const STREET = 'photos/night_street_person_CC-BY-SA.png';

export const loadImage = (path: string) =>
  readImage(new Uint8Array(readFileSync(path)), { name: basename(path) });

type Shade = (x: number, y: number) => number;

/** A float image with one channel for each of one or three functions. */
export function imageOf({ width, height }: Size, ...shades: Shade[]): Image {
  const names = shades.length === 1 ? (['grey'] as const) : (['red', 'green', 'blue'] as const);
  const channels = shades.map((shade, c) => ({
    name: names[c],
    values: Float64Array.from({ length: width * height }, (_, i) =>
      shade(i % width, Math.floor(i / width)),
    ),
  }));
  return plainImage({ width, height, channels, range: [0, 255], format: 'test' });
}

export const inBox = ({ x, y, width, height }: Box, column: number, row: number) =>
  column >= x && column < x + width && row >= y && row < y + height;

export const allBut = (size: Size, ...holes: Box[]) =>
  maskWhere(size, (x, y) => !holes.some((hole) => inBox(hole, x, y)));

/** How a plaid varies along its rows or its columns, with a variance of about 1. */
const PROFILES = {
  threads: (length: number, random: Random) => Array.from({ length }, random.normal),
  waves(length: number, random: Random) {
    const [period, phase] = [12 + 80 * random.uniform(), random.uniform()];
    return Array.from(
      { length },
      (_, i) => Math.SQRT2 * Math.sin(2 * Math.PI * (i / period + phase)),
    );
  },
  stripes(length: number, random: Random) {
    const stripe = () => new Array<number>(4 + random.integer(20)).fill(random.normal());
    return Array.from({ length }, stripe).flat().slice(0, length);
  },
};

export const PLAID_KINDS = Object.keys(PROFILES) as (keyof typeof PROFILES)[];

/** Rank 2 around a level of 128, with a standard deviation of about 37, plus noise of 4. */
export function plaid(
  { width, height }: Size,
  seed: number,
  kind: keyof typeof PROFILES = 'threads',
): Shade {
  const random = createRandom(seed);
  const [a, b, c, d] = [height, width, height, width].map((length) =>
    PROFILES[kind](length, random),
  );
  return (x, y) => 128 + 26 * (a[y] * b[x] + c[y] * d[x]) + 4 * random.normal();
}
