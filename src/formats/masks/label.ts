import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import type { MaskFile, MaskLabel } from '../mask-file.ts';

/** The image that a mask is meant for. */
export interface MaskTarget extends Size {
  /** Picks among the entries of a COCO file. */
  name?: string;
  /** Picks among the frames of a mask that has as many as the image. */
  frame?: number;
  frameCount?: number;
  /** The image's own file, for masks that point into it. */
  bytes?: Uint8Array;
}

export type MaskContent = Omit<MaskFile, 'name'>;
export type MaskReader = (
  bytes: Uint8Array,
  image: MaskTarget,
) => MaskContent | Promise<MaskContent>;

/** `runs` holds pairs of start and length that do not overlap. */
export function createLabel(name: string, runs: ArrayLike<number>): MaskLabel {
  let pixels = 0;
  for (let i = 1; i < runs.length; i += 2) pixels += runs[i];
  return { name, pixels, runs: Uint32Array.from(runs) };
}

/** The runs of each value other than 0 and NaN; undefined if there are more than `maxValues`. */
export function runsByValue(
  values: NumericArray,
  maxValues: number,
): Map<number, number[]> | undefined {
  const runs = new Map<number, number[]>();
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const value = values[start];
    while (end < values.length && values[end] === value) end++;
    if (!value) continue;
    const own = runs.get(value);
    if (own) own.push(start, end - start);
    else if (runs.set(value, [start, end - start]).size > maxValues) return undefined;
  }
  return runs;
}

/** One label, of the pixels for which `isInside` holds. */
export function labelWhere(
  name: string,
  length: number,
  isInside: (pixel: number) => boolean,
): MaskLabel {
  const runs: number[] = [];
  for (let pixel = 0; pixel < length; pixel++) {
    const start = pixel;
    while (pixel < length && isInside(pixel)) pixel++;
    if (pixel > start) runs.push(start, pixel - start);
  }
  return createLabel(name, runs);
}
