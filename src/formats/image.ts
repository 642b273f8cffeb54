import type { NumericArray } from '../fpca/types.ts';

export interface Channel {
  name: 'grey' | 'red' | 'green' | 'blue';
  /** The file's own numbers, row-major and upright, in the narrowest array that holds them. */
  values: NumericArray;
}

/** A decoded picture. It carries no metadata that could identify a person or a place. */
export interface Image {
  width: number;
  height: number;
  /** One grey channel, or red, green and blue. */
  channels: Channel[];
  /** Opacity from 0 to 255, where 0 means fully transparent. Absent when all is opaque. */
  alpha?: Uint8Array;
  /** The lowest and highest value of the file's encoding; for floats and 32 bits or more, of the data. */
  range: [number, number];
  /** The values first shown as black and as white. */
  window: [number, number];
  /** Low values are shown bright (DICOM's MONOCHROME1). */
  inverted: boolean;
  /** The file's format in words, such as "16-bit PNG". */
  format: string;
  /** Which of the file's frames this is, from 0. */
  frame: number;
  frameCount: number;
  /** What the user should know about the reading, such as a conversion from CMYK. */
  notes: string[];
}

/** An image of one frame that no decoder made. It is first shown over its whole range. */
export function plainImage(
  parts: Pick<Image, 'width' | 'height' | 'channels' | 'range' | 'format'>,
): Image {
  return { ...parts, window: parts.range, inverted: false, frame: 0, frameCount: 1, notes: [] };
}
