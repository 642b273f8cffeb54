import type { NumericArray } from '../../fpca/types.ts';
import type { Picture } from '../images/picture.ts';
import { extent } from '../images/planes.ts';
import { channelsOf } from '../images/to-image.ts';
import { borderOf, medianOf, omit } from './background.ts';
import { labelWhere, type MaskContent } from './label.ts';

/** Up to this many values are labels, however they are scattered. */
const FEW_LABELS = 12;
/** A level counts as a label of a lossy mask if it has this share of the flat, bright pixels. */
const PLATEAU_SHARE = 0.05;
/** Ringing stays below this share of the brightest value. */
const RINGING = 1 / 8;

/**
 * Tells shades (anti-aliasing, ringing, probabilities) from labels. Most labels cover some solid
 * patches, whereas most shades lie only along thin lines.
 */
export function isSoft(values: NumericArray, width: number, runs: Map<number, number[]>): boolean {
  if (runs.size <= FEW_LABELS) return false;
  const solid = [...runs.values()].filter((own) => {
    let [pixels, flat] = [0, 0];
    for (let i = 0; i < own.length; i += 2) {
      pixels += own[i + 1];
      for (let pixel = own[i]; pixel < own[i] + own[i + 1]; pixel++) {
        if (isFlat(values, width, pixel)) flat++;
      }
    }
    return 4 * flat >= pixels;
  });
  return 2 * solid.length < runs.size;
}

/** One label: what is at least half as bright as the mask's inside. */
export function cutAtHalf(picture: Picture): Pick<MaskContent, 'labels' | 'notes'> {
  const brightness = brightnessOf(picture);
  const [darkest, brightest] = extent([brightness]);
  if (darkest < brightest && !hasBlack(brightness, picture, brightest)) {
    return cutFromBorder(brightness, picture);
  }
  const inside =
    (picture.lossy && faintestPlateau(brightness, picture.width, brightest)) || brightest;
  const isInside = (pixel: number): boolean =>
    brightness[pixel] > 0 && brightness[pixel] >= inside / 2;
  const threshold = Number((inside / 2).toPrecision(4));
  return {
    labels: [labelWhere('Bright pixels', brightness.length, isInside)],
    notes: [`The mask has shades rather than labels. Values from ${threshold} up are the region.`],
  };
}

/** Ringing takes single pixels of a lossy mask down to black, so only a patch of it counts. */
function hasBlack(brightness: NumericArray, { width, lossy }: Picture, brightest: number): boolean {
  return brightness.some(
    (value, pixel) => value <= RINGING * brightest && (!lossy || isFlat(brightness, width, pixel)),
  );
}

/** Where nothing is black, the region is what differs from the border by half the most, or more. */
function cutFromBorder(
  brightness: NumericArray,
  picture: Picture,
): Pick<MaskContent, 'labels' | 'notes'> {
  const level = medianOf(borderOf(brightness, picture));
  const [darkest, brightest] = extent([brightness]);
  const reach = Math.max(level - darkest, brightest - level) / 2;
  const isInside = (pixel: number): boolean => Math.abs(brightness[pixel] - level) >= reach;
  const region = labelWhere('Unlike the border', brightness.length, isInside);
  const rest = labelWhere('Like the border', brightness.length, (pixel) => !isInside(pixel));
  return { labels: [region, rest], notes: [omit(rest, 'the mask has shades and none is black')] };
}

/** Luma, because lossy formats keep it sharper than colour. */
function brightnessOf(picture: Picture): NumericArray {
  const [red, green, blue] = channelsOf(picture).map(({ values }) => values);
  if (!green) return red;
  return new Float32Array(red.length).map(
    (_, i) => 0.299 * red[i] + 0.587 * green[i] + 0.114 * blue[i],
  );
}

function faintestPlateau(
  values: NumericArray,
  width: number,
  brightest: number,
): number | undefined {
  const counts = new Map<number, number>();
  let total = 0;
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (values[pixel] <= RINGING * brightest || !isFlat(values, width, pixel)) continue;
    counts.set(values[pixel], (counts.get(values[pixel]) ?? 0) + 1);
    total++;
  }
  const plateaus = [...counts].filter(([, count]) => count >= PLATEAU_SHARE * total);
  return plateaus.length > 0 ? Math.min(...plateaus.map(([level]) => level)) : undefined;
}

function isFlat(values: NumericArray, width: number, pixel: number): boolean {
  const value = values[pixel];
  return (
    value === values[pixel + 1] &&
    value === values[pixel + width] &&
    value === values[pixel + width + 1]
  );
}
