import type { NumericArray } from '../fpca/types.ts';

export interface Channel {
  /** As `channelNames` gives it. */
  name: string;
  /** The file's own numbers, row-major and upright, in the narrowest array that holds them. */
  values: NumericArray;
}

/** The pixels of one page, slice, band or step of a file. */
export interface Frame {
  /** One or more. */
  channels: Channel[];
  /**
   * Opacity from 0 to 255. A pixel at 0 holds no data: it is transparent, padding or a no-data
   * value. Absent when all is opaque.
   */
  alpha?: Uint8Array;
}

/** One of the ways in which a file's frames are counted. */
export interface FrameAxis {
  name: 'frame' | 'channel' | 'slice' | 'time';
  length: number;
}

/** How values are shown. None of it changes what is fitted. */
export interface Display {
  /** The lowest and highest value of the file's encoding; for floats and 32 bits or more, of the data. */
  range: [number, number];
  /** The values first shown as black and as white, or at the two ends of `lut`. */
  window: [number, number];
  /** Low values are shown bright (DICOM's MONOCHROME1). Applies after `lut`. */
  inverted: boolean;
  /** A look-up table for one channel: triples of red, green and blue, spread evenly over the window. */
  lut?: Uint8Array;
  /** The ICC profile, which exports carry. */
  profile?: Uint8Array;
  /** The top of `range` is white, as in a 10-bit photo, so a deeper file must stretch the values. */
  fullScale?: boolean;
}

/** One frame of a file, and perhaps the others. It carries nothing that could identify a person. */
export interface Image extends Frame, Display {
  width: number;
  height: number;
  /** The file's format in words, such as "16-bit PNG". */
  format: string;
  /** Which of the `frameCount` frames this is, from 0. */
  frame: number;
  frameCount: number;
  /** All `frameCount` frames, if they were read together. `frames[frame]` is this one. */
  frames?: Frame[];
  /** EXIF's code, 2 to 8, for the turn that was applied to make it upright. */
  orientation?: number;
  /** What the user should know about the reading, such as a conversion from CMYK. */
  notes: string[];
}

/** An image of one frame that no decoder made. It is first shown over its whole range. */
export function plainImage(
  parts: Pick<Image, 'width' | 'height' | 'channels' | 'range' | 'format'>,
): Image {
  return { ...parts, window: parts.range, inverted: false, frame: 0, frameCount: 1, notes: [] };
}

export function channelNames(count: number): string[] {
  if (count === 1) return ['grey'];
  if (count === 3) return ['red', 'green', 'blue'];
  return Array.from({ length: count }, (_, index) => `channel ${index + 1}`);
}
