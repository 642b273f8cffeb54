import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import type { Display, FrameAxis } from '../image.ts';

/** Pixels as a codec gives them. */
export interface Pixels extends Size {
  /** Row-major. One plane of palette indices, or one for each channel. */
  planes: NumericArray[];
  alpha?: Uint8Array;
  /** The red, green and blue of each index. */
  palette?: NumericArray[];
  /** Compression may have altered the values, so that a mask has ringing at its edges. */
  lossy?: boolean;
  /** The data have a flaw that other programs pass over, and that may have spoilt some pixels. */
  suspect?: boolean;
}

/** Pixels that hold no measurement. */
export interface Invalid {
  /** 1 at each of them. */
  pixels: Uint8Array;
  /** Completes "12 pixels were left out for ...". */
  reason: string;
}

/**
 * What a decoder returns: one frame as the file stores it, and all that the file says about it.
 * What comes from `Display` never changes a value; with a `lut`, a palette's indices are the values.
 */
export interface Picture extends Pixels, Partial<Display> {
  invalid?: Invalid;
  /** EXIF's code, 1 to 8, for the turn that makes the picture upright, or has made it so. */
  orientation?: number;
  /** A pixel's height over its width. */
  pixelAspect?: number;
  format: string;
  notes?: string[];
}

/** What is known of a file before its pixels are. The size is the first frame's, as stored. */
export interface FileHeader extends Size {
  frameCount: number;
  /** The most channels that a frame can turn out to have. */
  channelCount: number;
  /** How the frames are counted, the fastest axis first. Their lengths multiply to `frameCount`. */
  axes?: FrameAxis[];
}

export interface PictureFile extends FileHeader {
  /** With `more`, other frames will follow, so what they share is worth keeping. */
  read(frame: number, more?: boolean): Picture | Promise<Picture>;
}

/** For a format that has no frames. */
export function fileOf(picture: Picture): PictureFile {
  const { width, height, palette, planes } = picture;
  const channelCount = (palette ?? planes).length;
  return { width, height, channelCount, frameCount: 1, read: () => picture };
}
