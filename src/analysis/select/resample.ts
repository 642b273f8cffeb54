import type { Image } from '../../formats/image.ts';
import { clamp, type Box, type Size } from '../../region/geometry.ts';
import { createMask, type Mask } from '../../region/mask.ts';

/** Row-major numbers. */
export interface Plane extends Size {
  values: Float32Array;
}

interface Source {
  width: number;
  values: ArrayLike<number>;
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
  const [across, down] = [box.width / size.width, box.height / size.height];
  const sums = new Float64Array(box.width);
  const means = new Float32Array(size.width * size.height);
  for (let row = 0; row < size.height; row++) {
    const [top, bottom] = [row * down, Math.min((row + 1) * down, box.height)];
    sums.fill(0);
    for (let y = Math.floor(top); y < bottom; y++) {
      const share = (Math.min(y + 1, bottom) - Math.max(y, top)) / down;
      for (let x = 0, i = (box.y + y) * width + box.x; x < box.width; x++, i++) {
        const isShown = Number.isFinite(values[i]) && (!alpha || alpha[i] > 0);
        sums[x] += share * (isShown ? values[i] : blank);
      }
    }
    for (let column = 0; column < size.width; column++) {
      const left = column * across;
      const right = Math.min(left + across, box.width);
      let sum = 0;
      for (let x = Math.floor(left); x < right; x++) {
        sum += (Math.min(x + 1, right) - Math.max(x, left)) * sums[x];
      }
      means[row * size.width + column] = sum / across;
    }
  }
  return means;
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
  const line = new Float32Array(plane.width + 1);
  const columns = Float32Array.from({ length: box.width }, (_, x) =>
    clamp(((x + 0.5) * plane.width) / box.width - 0.5, 0, plane.width - 1),
  );
  for (let y = 0; y < box.height; y++) {
    const row = ((y + 0.5) * plane.height) / box.height;
    for (let x = 0; x < plane.width; x++) line[x] = interpolate(plane, x + 0.5, row);
    for (let x = 0, i = (box.y + y) * size.width + box.x; x < box.width; x++, i++) {
      const left = columns[x] | 0;
      if (line[left] + (columns[x] - left) * (line[left + 1] - line[left]) > 0) mask.data[i] = 1;
    }
  }
  return mask;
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
