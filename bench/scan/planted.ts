import {
  innerAt,
  outerAround,
  stopsAlong,
  type ScanGeometry,
} from '../../src/analysis/scan/geometry.ts';
import type { Image } from '../../src/formats/image.ts';
import type { Random } from '../../src/fpca/random.ts';
import { clamp, overlap, overlaps, type Box } from '../../src/region/geometry.ts';
import { cropMask, type Mask } from '../../src/region/mask.ts';
import { inBox } from '../../src/testing/scenes.ts';

export const SIDE = 24;

/** What an object adds to a pixel, by its distance from the object's centre. */
export type Profile = (radius: number) => number;

/** A random square that lies wholly in the region. */
export function placeIn(region: Mask, random: Random): Box {
  for (;;) {
    const [x, y] = [random.integer(region.width - SIDE), random.integer(region.height - SIDE)];
    const box = { x, y, width: SIDE, height: SIDE };
    if (!cropMask(region, box).data.includes(0)) return box;
  }
}

/** Adds an object, and rounds to 8 bits as a file would. */
export function plant(image: Image, box: Box, profile: Profile): Image {
  const channels = image.channels.map(({ name, values }) => ({
    name,
    values: Uint8Array.from(values, (value, i) => {
      const [x, y] = [i % image.width, Math.floor(i / image.width)];
      const radius = Math.hypot(x - box.x - (SIDE - 1) / 2, y - box.y - (SIDE - 1) / 2);
      return clamp(Math.round(value + (inBox(box, x, y) ? profile(radius) : 0)), 0, 255);
    }),
  }));
  return { ...image, channels };
}

/** The place in the list, from 1, of the first box whose centre is on the object. */
export function rankOf(object: Box, found: Box[]): number {
  const index = found.findIndex((box) =>
    inBox(object, box.x + box.width / 2, box.y + box.height / 2),
  );
  return index < 0 ? Infinity : index + 1;
}

/** The baseline: the inner window's mean less the ring's, over the ring's standard deviation. */
export function byLocalContrast(
  image: Image,
  region: Mask,
  geometry: ScanGeometry,
  count: number,
): Box[] {
  const grey = Float32Array.from(region.data, (_, i) =>
    image.channels.reduce((sum, { values }) => sum + values[i] / image.channels.length, 0),
  );
  const tables = [0, 1, 2].map((power) =>
    summedArea(region, (i) => region.data[i] * grey[i] ** power),
  );
  const moments = (box: Box) => {
    const [pixels, sum, squares] = tables.map((sumOver) => sumOver(box));
    return { pixels, sum, squares };
  };
  const scored = Array.from(
    { length: stopsAlong(geometry.across) * stopsAlong(geometry.down) },
    (_, stop) => {
      const box = innerAt(geometry, stop);
      const inner = moments(box);
      if (inner.pixels < (box.width * box.height) / 2) return { box, score: 0 };
      const outer = moments(overlap(outerAround(box, geometry), geometry.area));
      const mean = (outer.sum - inner.sum) / (outer.pixels - inner.pixels);
      const variance = (outer.squares - inner.squares) / (outer.pixels - inner.pixels) - mean ** 2;
      return {
        box,
        score: Math.abs(inner.sum / inner.pixels - mean) / Math.sqrt(variance + 1) || 0,
      };
    },
  );
  const found: Box[] = [];
  for (const { box } of scored.sort((a, b) => b.score - a.score)) {
    if (found.length < count && !found.some((other) => overlaps(box, other))) found.push(box);
  }
  return found;
}

function summedArea(
  { width, height }: Mask,
  valueAt: (pixel: number) => number,
): (box: Box) => number {
  const table = new Float64Array((width + 1) * (height + 1));
  const at = (x: number, y: number) => table[y * (width + 1) + x];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      table[(y + 1) * (width + 1) + x + 1] =
        valueAt(y * width + x) + at(x, y + 1) + at(x + 1, y) - at(x, y);
    }
  }
  return ({ x, y, width, height }) =>
    at(x + width, y + height) - at(x, y + height) - at(x + width, y) + at(x, y);
}
