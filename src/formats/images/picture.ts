import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';

/** Pixels as a codec gives them. */
export interface Pixels extends Size {
  /** Row-major. One plane of grey or of palette indices, or red, green and blue. */
  planes: NumericArray[];
  alpha?: Uint8Array;
  /** The red, green and blue of each index. */
  palette?: NumericArray[];
  /** Compression may have altered the values, so that a mask has ringing at its edges. */
  lossy?: boolean;
  /** The data have a flaw that other programs pass over, and that may have spoilt some pixels. */
  suspect?: boolean;
}

/** What a decoder returns: one frame, as the file stores it. */
export interface Picture extends Pixels {
  /** The limits of the encoding, where they are not those of the planes' array type. */
  range?: [number, number];
  window?: [number, number];
  inverted?: boolean;
  /** EXIF's code, 1 to 8, for the turn that makes the picture upright. */
  orientation?: number;
  format: string;
  frameCount?: number;
  notes?: string[];
}

export type Decoder = (bytes: Uint8Array, frame: number) => Picture | Promise<Picture>;

export function checkFrame(frame: number, frameCount: number): void {
  if (Number.isInteger(frame) && frame >= 0 && frame < frameCount) return;
  const choice = frameCount === 1 ? 'It holds only one.' : `Choose one from 1 to ${frameCount}.`;
  throw new InputError(`It has no frame ${frame + 1}. ${choice}`);
}
