import type { NumericArray } from '../../fpca/types.ts';
import type { Box } from '../../region/geometry.ts';
import type { Pixels } from './picture.ts';

/** A zeroed array of the same type. */
export function arrayLike<T extends NumericArray>(model: T, length: number): T {
  return new (model.constructor as new (length: number) => T)(length);
}

/** Separates samples that are stored pixel by pixel. */
export function deinterleave<T extends NumericArray>(samples: T, count: number): T[] {
  if (count === 1) return [samples];
  return Array.from({ length: count }, (_, first) => {
    const plane = arrayLike(samples, samples.length / count);
    for (let i = 0, from = first; i < plane.length; i++, from += count) plane[i] = samples[from];
    return plane;
  });
}

/** Separates samples that are stored plane by plane, or else pixel by pixel. */
export function splitSamples<T extends NumericArray>(
  samples: T,
  count: number,
  planar: boolean,
): T[] {
  if (!planar || count === 1) return deinterleave(samples, count);
  const length = samples.length / count;
  return Array.from({ length: count }, (_, i) => samples.slice(i * length, (i + 1) * length) as T);
}

export function crop(pixels: Pixels, { x, y, width, height }: Box): Pixels {
  function cut<T extends NumericArray>(plane: T): T {
    const part = arrayLike(plane, width * height);
    for (let row = 0, from = y * pixels.width + x; row < height; row++, from += pixels.width) {
      part.set(plane.subarray(from, from + width), row * width);
    }
    return part;
  }
  const alpha = pixels.alpha && cut(pixels.alpha);
  return { ...pixels, width, height, planes: pixels.planes.map(cut), alpha };
}

/** The planes, with any palette applied. */
export function coloursOf({ planes, palette }: Pixels): NumericArray[] {
  return palette?.map((table) => lookUp(planes[0], table)) ?? planes;
}

/** Brings opacity to 0-255, rounding up so that only a fully transparent pixel becomes 0. */
export function toAlpha(opacity: NumericArray, opaque: number): Uint8Array {
  if (opacity instanceof Uint8Array && opaque === 255) return opacity;
  const alpha = new Uint8Array(opacity.length);
  for (let i = 0; i < alpha.length; i++) {
    alpha[i] = Math.max(0, Math.min(255, Math.ceil((opacity[i] * 255) / opaque)));
  }
  return alpha;
}

export function splitRgba(
  rgba: Uint8Array | Uint8ClampedArray | Uint16Array,
  opaque = 255,
): Pick<Pixels, 'planes' | 'alpha'> {
  const samples =
    rgba instanceof Uint8ClampedArray
      ? new Uint8Array(rgba.buffer, rgba.byteOffset, rgba.length)
      : rgba;
  const [red, green, blue, opacity] = deinterleave(samples, 4);
  return { planes: [red, green, blue], alpha: toAlpha(opacity, opaque) };
}

/** Replaces each index by its entry in `table`. */
export function lookUp<T extends NumericArray>(indices: NumericArray, table: T): T {
  const values = arrayLike(table, indices.length);
  for (let i = 0; i < values.length; i++) values[i] = table[indices[i]];
  return values;
}

/** Stretches values of fewer than 8 bits to 0-255. */
export function stretchToByte(values: NumericArray, bits: number): Uint8Array {
  const top = 2 ** bits - 1;
  const levels = Uint8Array.from({ length: top + 1 }, (_, level) =>
    Math.round((level * 255) / top),
  );
  return lookUp(values, levels);
}

export function allEqual(first: NumericArray, second: NumericArray): boolean {
  for (let i = 0; i < first.length; i++) {
    if (first[i] !== second[i] && !Object.is(first[i], second[i])) return false;
  }
  return true;
}

/** The lowest and highest finite value that is not transparent, or 0 and 0 where there is none. */
export function extent(planes: NumericArray[], alpha?: Uint8Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const plane of planes) {
    for (let i = 0; i < plane.length; i++) {
      if (alpha && alpha[i] === 0) continue;
      const value = plane[i];
      if (value < low && value > -Infinity) low = value;
      if (value > high && value < Infinity) high = value;
    }
  }
  return low <= high ? [low, high] : [0, 0];
}
