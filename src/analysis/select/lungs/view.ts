import type { Image } from '../../../formats/image.ts';
import { clamp, wholeBox, type Box } from '../../../region/geometry.ts';
import { brightness } from '../../../region/raster.ts';
import { resample, resampleChannels, type Plane } from '../resample.ts';
import { INPUT_SIDE, runNetwork, type Reading } from './network.ts';

/** A way to show an image to the network. */
export interface View {
  /** In the pixels of the reduced image. */
  box: Box;
  /** Quarter turns, clockwise. */
  turns: number;
  isNegative: boolean;
}

const LONGEST_SIDE = 384;
/** At each end of the range, so that burnt-in text cannot flatten a deep image. */
const SHARE_CLIPPED = 0.005;
/** A line that varies by less than this share of the range is border. */
const EVEN = 0.03;

/** A small grey copy, bright where the image is shown bright. */
export function reduce(image: Image): Plane {
  const [width, height] = [image.width, image.height].map((side) => Math.min(side, LONGEST_SIDE));
  const planes = resampleChannels(image, wholeBox(image), { width, height });
  const values = Float32Array.from(brightness({ width, height, planes }));
  return { width, height, values: image.inverted ? values.map((value) => -value) : values };
}

/** The raster without any even border. */
export function withinBorder({ width, height, values }: Plane): Box {
  const [lowest, highest] = usualRange(values.filter((_, i) => i % 7 === 0));
  const varies = (start: number, step: number, count: number): boolean => {
    for (let i = 1; i < count; i++) {
      if (Math.abs(values[start + i * step] - values[start]) > EVEN * (highest - lowest))
        return true;
    }
    return false;
  };
  const rows = Array.from({ length: height }, (_, y) => varies(y * width, 1, width));
  if (!rows.includes(true)) return wholeBox({ width, height });
  const [y, bottom] = [rows.indexOf(true), rows.lastIndexOf(true) + 1];
  const columns = Array.from({ length: width }, (_, x) => varies(y * width + x, width, bottom - y));
  if (!columns.includes(true)) return wholeBox({ width, height });
  const x = columns.indexOf(true);
  return { x, y, width: columns.lastIndexOf(true) + 1 - x, height: bottom - y };
}

/** The network's reading of a view, with the lungs turned back to lie as in the image. */
export function readView(
  raster: Plane,
  { box, turns, isNegative }: View,
  read: (input: Plane) => Reading,
): Reading {
  const size = { width: INPUT_SIDE, height: INPUT_SIDE };
  const values = standardise(resample(raster, box, size), isNegative ? -1 : 1);
  const reading = read(turn({ ...size, values }, turns));
  return { ...reading, lungs: reading.lungs.map((lung) => turn(lung, (4 - turns) % 4)) };
}

/** The mean of the readings of a raster and of its mirror image, which err in different places. */
export function readBothWays(weights: Float32Array, input: Plane): Reading {
  const [plain, other] = [input, mirror(input)].map((side) => runNetwork(weights, side));
  const lungs = other.lungs.toReversed().map(mirror);
  return {
    chest: (plain.chest + other.chest) / 2,
    mirrored: (plain.mirrored - other.mirrored) / 2,
    lungs: plain.lungs.map((lung, side) => ({
      ...lung,
      values: lung.values.map((odds, i) => (odds + lungs[side].values[i]) / 2),
    })),
  };
}

function usualRange(values: Float32Array): [number, number] {
  const sorted = values.toSorted();
  const clipped = Math.floor(SHARE_CLIPPED * sorted.length);
  return [sorted[clipped], sorted[sorted.length - 1 - clipped]];
}

function standardise(raw: Float32Array, sign: number): Float32Array {
  const [lowest, highest] = usualRange(raw);
  const values = raw.map((value) => clamp(value, lowest, highest));
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
  return values.map((value) => (sign * (value - mean)) / Math.sqrt(variance) || 0);
}

function turn(square: Plane, turns: number): Plane {
  if (turns === 0) return square;
  const { width: side, values } = square;
  const turned = values.map(
    (_, i) => values[(side - 1 - (i % side)) * side + Math.floor(i / side)],
  );
  return turn({ ...square, values: turned }, turns - 1);
}

function mirror(plane: Plane): Plane {
  const { width, values } = plane;
  return { ...plane, values: values.map((_, i) => values[i + width - 1 - 2 * (i % width)]) };
}
