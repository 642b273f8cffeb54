import type { Selected } from '../../analysis/select/selected.ts';
import { select, type Selection } from '../../analysis/select/selection.ts';
import type { Image } from '../../formats/image.ts';

export function find(input: { image: Image; selection: Selection }): Promise<Selected> {
  return select(input.image, input.selection);
}
