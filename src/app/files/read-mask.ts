import type { Mask } from '../../region/mask.ts';
import type { Size } from '../../region/geometry.ts';

/** Reads a mask for an image of this size, asking about labels and scaling. Null if cancelled. */
export async function readMaskFile(file: File, size: Size): Promise<Mask | null> {
  throw new Error(`${file.name} cannot be read at ${size.width} by ${size.height} yet.`);
}
