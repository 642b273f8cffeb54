import type { Image } from '../../formats/image.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { clamp, type Box, type Size } from '../../region/geometry.ts';
import { createMask, type Mask } from '../../region/mask.ts';

/** Row-major numbers. */
export interface Plane extends Size {
  values: Float32Array;
}

interface Source {
  width: number;
  values: NumericArray;
  alpha?: Uint8Array;
  /** What a pixel counts as if it is transparent or not finite. */
  blank?: number;
}

/** A box of whole pixels at another size, as the means of the areas covered. */
export function resample(
  { width, values, alpha, blank = 0 }: Source,
  box: Box,
  size: Size,
): Float32Array {
  const down = box.height / size.height;
  // Rows are copied, so that the loops over pixels meet one type of array and stay fast.
  const [line, sums] = [new Float64Array(box.width), new Float64Array(box.width + 1)];
  const means = new Float32Array(size.width * size.height);
  for (let row = 0; row < size.height; row++) {
    const [top, bottom] = [row * down, Math.min((row + 1) * down, box.height)];
    sums.fill(0);
    for (let y = Math.floor(top); y < bottom; y++) {
      const start = (box.y + y) * width + box.x;
      line.set(values.subarray(start, start + box.width));
      for (let x = 0; alpha && x < box.width; x++) if (alpha[start + x] === 0) line[x] = blank;
      addLine(sums, line, (Math.min(y + 1, bottom) - Math.max(y, top)) / down, blank);
    }
    averageAcross(sums, means.subarray(row * size.width, (row + 1) * size.width));
  }
  return means;
}

function addLine(sums: Float64Array, line: Float64Array, share: number, blank: number): void {
  for (let x = 0; x < line.length; x++) {
    sums[x] += share * (Math.abs(line[x]) < Infinity ? line[x] : blank);
  }
}

/** `line` has one more place than it has values, which rounding may reach. */
function averageAcross(line: Float64Array, means: Float32Array): void {
  const across = (line.length - 1) / means.length;
  for (let column = 0, x = 0, used = 0; column < means.length; column++) {
    const right = (column + 1) * across;
    let sum = -used;
    while (x + 1 <= right) sum += line[x++];
    used = (right - x) * line[x];
    means[column] = (sum + used) / across;
  }
}

/** The same for each of an image's first three channels. What has no value counts as black. */
export function resampleChannels(image: Image, box: Box, size: Size): Float32Array[] {
  const { width, alpha, channels, window, inverted } = image;
  const blank = window[inverted ? 1 : 0];
  return channels
    .slice(0, 3)
    .map(({ values }) => resample({ width, values, alpha, blank }, box, size));
}

/** The value between cells, whose centres lie at whole numbers plus a half. */
export function interpolate({ width, height, values }: Plane, x: number, y: number): number {
  const column = clamp(x - 0.5, 0, width - 1);
  const row = clamp(y - 0.5, 0, height - 1);
  const at = (row | 0) * width + (column | 0);
  const right = column - (column | 0);
  const below = row - (row | 0);
  const [next, under] = [right > 0 ? 1 : 0, below > 0 ? width : 0];
  const upper = values[at] + right * (values[at + next] - values[at]);
  const lower = values[at + under] + right * (values[at + under + next] - values[at + under]);
  return upper + below * (lower - upper);
}

/** A mask of `size`: where a plane, stretched over `box`, is above 0. */
export function wherePositive(plane: Plane, box: Box, size: Size): Mask {
  const mask = createMask(size.width, size.height);
  const { width, height, values } = plane;
  const line = new Float32Array(width);
  for (let y = 0; y < box.height; y++) {
    const row = clamp(((y + 0.5) * height) / box.height - 0.5, 0, height - 1);
    const [above, below] = [Math.floor(row) * width, Math.ceil(row) * width];
    const share = row % 1;
    for (let x = 0; x < width; x++) {
      line[x] = values[above + x] + share * (values[below + x] - values[above + x]);
    }
    const start = (box.y + y) * size.width + box.x;
    fillPositive(line, mask.data.subarray(start, start + box.width));
  }
  return mask;
}

/** Fills between the places where the stretched line crosses 0. */
function fillPositive(line: Float32Array, pixels: Uint8Array): void {
  let from = 0;
  for (let x = 1; x < line.length; x++) {
    if (line[x] > 0 === line[x - 1] > 0) continue;
    const place = x - 0.5 + line[x - 1] / (line[x - 1] - line[x]);
    const crossing = Math.round((place * pixels.length) / line.length);
    if (line[x] > 0) from = crossing;
    else pixels.fill(1, from, crossing);
  }
  if (line[line.length - 1] > 0) pixels.fill(1, from);
}

/** The mean of the square that reaches `radius` cells around each, as far as it lies in the plane. */
export function blur({ width, height, values }: Plane, radius: number): Plane {
  const along = (from: Float32Array, lines: number, length: number): Float32Array => {
    const transposed = new Float32Array(from.length);
    const sums = new Float64Array(length + 1);
    for (let line = 0; line < lines; line++) {
      for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + from[line * length + i];
      for (let i = 0; i < length; i++) {
        const first = Math.max(i - radius, 0);
        const end = Math.min(i + radius + 1, length);
        transposed[i * lines + line] = (sums[end] - sums[first]) / (end - first);
      }
    }
    return transposed;
  };
  return { width, height, values: along(along(values, height, width), width, height) };
}
