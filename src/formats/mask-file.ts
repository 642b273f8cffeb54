import { InputError } from '../fpca/errors.ts';
import { sameSize, type Size } from '../region/geometry.ts';
import type { Mask } from '../region/mask.ts';
import { maskOfRegions, type NamedRegion } from '../region/named-regions.ts';
import { scaleRuns } from '../region/scale.ts';

/** One part of a mask file that can be chosen: a value, a colour, a category or an ROI. */
export interface MaskLabel extends NamedRegion {
  /** The value, colour or number that stands for it in the file. */
  id?: string;
  /** Not part of the region unless it is asked for, as a background is not. */
  omitted?: boolean;
  pixels: number;
}

/** A decoded mask file, at its own size. Plain data, so that it can leave a worker. */
export interface MaskFile extends Size {
  name: string;
  /** Never empty. */
  labels: MaskLabel[];
  /** What the user should know about the reading, such as a threshold. */
  notes: string[];
}

export interface RegionChoice {
  /** Indices into the file's labels. By default, all that are not omitted. */
  labels?: number[];
  /** Stretch a mask of another size to the image, instead of refusing it. */
  scale?: boolean;
}

/** Says that the sizes differ, giving both; undefined where they agree. */
export function sizeMismatch(file: MaskFile, image: Size): string | undefined {
  if (sameSize(file, image)) return undefined;
  const turned = file.width === image.height && file.height === image.width;
  return (
    `The mask ${file.name} is ${file.width} × ${file.height} pixels, ` +
    `but the image is ${image.width} × ${image.height}.` +
    (turned ? ' It may have been drawn on the image lying on its side.' : '')
  );
}

/** The chosen labels, in the image's pixels. */
export function regionsOf(file: MaskFile, image: Size, choice: RegionChoice = {}): NamedRegion[] {
  const mismatch = sizeMismatch(file, image);
  if (mismatch && !choice.scale) {
    throw new InputError(`${mismatch} Scale the mask to the image, or choose another.`);
  }
  const chosen = choice.labels?.map((index) => file.labels[index]);
  return (chosen ?? file.labels.filter(({ omitted }) => !omitted)).map(
    ({ name, colour, runs }) => ({
      name,
      colour,
      runs: mismatch ? scaleRuns(runs, file, image) : runs,
    }),
  );
}

/** Their union. */
export function regionOf(file: MaskFile, image: Size, choice?: RegionChoice): Mask {
  return maskOfRegions(regionsOf(file, image, choice), image);
}
