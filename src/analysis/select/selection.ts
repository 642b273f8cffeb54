import type { Image } from '../../formats/image.ts';
import { InputError } from '../../fpca/errors.ts';
import type { Box } from '../../region/geometry.ts';
import { isEmpty } from '../../region/mask.ts';
import { namedRegion } from '../../region/named-regions.ts';
import type { Selected } from './selected.ts';

/** What to find in an image that has no mask: the lungs, or the object in a box. */
export type Selection = 'lungs' | Box;

/** An outline along a weaker edge is little more than a guess. */
const LEAST_CLARITY = 0.9;

/** Loads the code on demand. Throws an InputError if nothing is found. */
export async function select(image: Image, selection: Selection): Promise<Selected> {
  if (selection === 'lungs') return (await import('./lungs/find-lungs.ts')).findLungs(image);
  const { object, clarity } = (await import('./object/cut.ts')).cutObject(image, selection);
  if (isEmpty(object)) {
    throw new InputError(
      'No object was found: nothing in the box differs from what is around it. Put the box close around the object.',
    );
  }
  const doubt = 'The object is hard to tell from its surroundings. Check its outline.';
  return {
    regions: [namedRegion('Object', object)],
    notes: clarity < LEAST_CLARITY ? [doubt] : [],
  };
}
