import type { Mask } from '../../../region/mask.ts';
import { keep } from '../../../workers/keep.ts';
import type { ImageDocument } from './source.ts';

/** The original within a mask, with a smooth edge. It keeps its values unless the display was changed. */
export function writeCutOutOf(doc: ImageDocument, mask: Mask, crop = false): Promise<Uint8Array> {
  const values = doc.state.display.window ? ('shown' as const) : undefined;
  const options = { window: doc.look.window, values, crop };
  return doc.runNow('select.cutOut', { image: keep(doc.source.image), mask, options });
}
