import type { Size } from '../region/geometry.ts';
import type { Image } from './image.ts';

/** A small picture to choose by, and the size of what it shows. */
export interface Thumbnail extends Size {
  rgba: Uint8ClampedArray<ArrayBuffer>;
  original: Size;
}

const LONGEST_SIDE = 480;

/** The image as it is first shown. Each pixel is the one under its centre. */
export function thumbnailOf(image: Image): Thumbnail {
  const { channels, alpha, window, inverted } = image;
  const original = { width: image.width, height: image.height };
  const step = Math.max(1, Math.max(image.width, image.height) / LONGEST_SIDE);
  const [width, height] = [image.width, image.height].map((side) => Math.floor(side / step) || 1);
  const [black, white] = inverted ? window.toReversed() : window;
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * image.height) / height) * image.width;
    for (let x = 0; x < width; x++) {
      const from = row + Math.floor(((x + 0.5) * image.width) / width);
      for (let c = 0; c < 3; c++) {
        rgba[to++] = (255 * (channels[c % channels.length].values[from] - black)) / (white - black);
      }
      rgba[to++] = alpha?.[from] ?? 255;
    }
  }
  return { width, height, rgba, original };
}
