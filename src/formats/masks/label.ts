import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import { pixelsIn } from '../../region/named-regions.ts';
import type { MaskFile, MaskLabel } from '../mask-file.ts';
import type { FileType } from '../sniff.ts';

/** The image that a mask is meant for. */
export interface MaskTarget extends Size {
  /** Picks among the entries of a file that annotates several images. */
  name?: string;
  /** Picks among the frames of a mask that has as many as the image. */
  frame?: number;
  frameCount?: number;
  /** The image's own file, for masks that point into it. */
  bytes?: Uint8Array;
  /** The EXIF code of the turn that made the image upright. */
  orientation?: number;
  /** What the user has said about the mask. Where they have not, a note names the guess. */
  drawnOn?: 'upright' | 'stored';
  runOrder?: 'columns' | 'rows';
}

/** A mask file, in the forms that its formats are told apart by and read from. */
export interface MaskSource {
  name: string;
  bytes: Uint8Array;
  type: FileType;
  /** Its start, as one character for each byte. */
  head: string;
  /** Refuses a file that is too long to parse. */
  text(): string;
  json?: object;
}

export type MaskContent = Omit<MaskFile, 'name'>;
export type MaskReader = (
  source: MaskSource,
  image: MaskTarget,
) => MaskContent | Promise<MaskContent>;

/** `runs` holds pairs of start and length that do not overlap. */
export function createLabel(name: string, runs: ArrayLike<number>): MaskLabel {
  return { name, pixels: pixelsIn(runs), runs: Uint32Array.from(runs) };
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

/** Says how many shapes were omitted for lying on other frames than the image's. */
export function noteOnFrames(shapes: { omitted?: boolean }[], { frame = 0 }: MaskTarget): string[] {
  const others = shapes.filter(({ omitted }) => omitted).length;
  if (others === 0) return [];
  return [`${others} of ${shapes.length} shapes are not on frame ${frame + 1}, and were left out.`];
}

export function hex(packed: number): string {
  return `#${packed.toString(16).padStart(6, '0')}`;
}
