import { shownLevels } from '../../formats/display.ts';
import type { Image } from '../../formats/image.ts';
import { writePng } from '../../formats/write/png.ts';
import { wholeBox } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { blur, resample, resampleChannels } from './resample.ts';

const LONGEST_SIDE = 360;
const COLOUR = [255, 196, 0];

/** A small PNG of the image as it is shown, with the region's outline on it. */
export function writeOutlinePicture(image: Image, region: Mask): Uint8Array {
  const scale = LONGEST_SIDE / Math.max(image.width, image.height);
  const [width, height] = [image.width, image.height].map((side) => Math.round(side * scale) || 1);
  const [whole, size] = [wholeBox(image), { width, height }];
  const levels = shownLevels(resampleChannels(image, whole, size), image);
  const inside = resample({ width: region.width, values: region.data }, whole, size);
  // The share of a pixel's surroundings that is inside is a half on the outline.
  const line = blur({ ...size, values: inside }, 1).values.map(
    (share) => (4 * share * (1 - share)) ** 1.5,
  );
  const planes = COLOUR.map((colour, c) =>
    levels[c % levels.length].map((level, i) => level + line[i] * (colour - level)),
  );
  return writePng({ ...size, planes });
}
