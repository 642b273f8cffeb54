import type { Image } from '../../formats/image.ts';
import type { Selected } from './selected.ts';

/** What to find in an image that has no mask. */
export type Selection = 'lungs';

/** Loads the code on demand. Throws an InputError if nothing is found. */
export async function select(image: Image, selection: Selection): Promise<Selected> {
  if (selection !== 'lungs') throw new RangeError(`Unknown selection: ${selection}`);
  return (await import('./lungs/find-lungs.ts')).findLungs(image);
}
