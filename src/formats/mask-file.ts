import { InputError } from '../fpca/errors.ts';
import { sameSize, type Size } from '../region/geometry.ts';
import { createMask, type Mask } from '../region/mask.ts';
import { scaleMask } from '../region/scale.ts';

/** One part of a mask file that can be chosen: a value, a colour, a category or an ROI. */
export interface MaskLabel {
  name: string;
  /** As `#rrggbb`, where the file gives the label a colour. */
  colour?: string;
  /** The value, colour or number that stands for it in the file. */
  id?: string;
  /** Not part of the region unless it is asked for, as a background is not. */
  omitted?: boolean;
  pixels: number;
  /** Pairs of row-major start and length. Labels may overlap each other. */
  runs: Uint32Array;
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

/** The union of the chosen labels, in the image's pixels. */
export function regionOf(file: MaskFile, image: Size, choice: RegionChoice = {}): Mask {
  const mismatch = sizeMismatch(file, image);
  if (mismatch && !choice.scale) {
    throw new InputError(`${mismatch} Scale the mask to the image, or choose another.`);
  }
  const mask = createMask(file.width, file.height);
  const labels = choice.labels?.map((index) => file.labels[index]);
  for (const { runs } of labels ?? file.labels.filter(({ omitted }) => !omitted)) {
    for (let i = 0; i < runs.length; i += 2) mask.data.fill(1, runs[i], runs[i] + runs[i + 1]);
  }
  return mismatch ? scaleMask(mask, image) : mask;
}
