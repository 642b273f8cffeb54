import type { Size } from '../region/geometry.ts';
import { shownLevels } from './display.ts';
import type { Image } from './image.ts';

/** A small copy to choose by, and the size of what it shows. */
export interface Thumbnail extends Size {
  rgba: Uint8ClampedArray<ArrayBuffer>;
  original: Size;
}

const LONGEST_SIDE = 480;

/** The image as it is first shown. Each pixel is the one under its centre. */
export function thumbnailOf(image: Image): Thumbnail {
  const original = { width: image.width, height: image.height };
  const step = Math.max(1, Math.max(image.width, image.height) / LONGEST_SIDE);
  const [width, height] = [image.width, image.height].map((side) => Math.floor(side / step) || 1);
  const sources = new Float64Array(width * height).map((_, i) => {
    const row = Math.floor(((Math.floor(i / width) + 0.5) * image.height) / height);
    return row * image.width + Math.floor((((i % width) + 0.5) * image.width) / width);
  });
  const planes = image.channels.map(({ values }) => sources.map((from) => values[from]));
  const [red, green = red, blue = red] = shownLevels(planes, image);
  const rgba = new Uint8ClampedArray(4 * width * height);
  sources.forEach((from, i) => {
    rgba.set([red[i], green[i], blue[i], image.alpha?.[from] ?? 255], 4 * i);
  });
  return { width, height, rgba, original };
}
