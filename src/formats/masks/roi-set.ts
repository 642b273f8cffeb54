import type { Size } from '../../region/geometry.ts';
import { MAX_OUTLINE_BYTES } from '../limits.ts';
import { openZip } from '../zip.ts';
import type { MaskContent } from './label.ts';
import { parseRoi } from './roi-shape.ts';
import { drawRois } from './roi.ts';

const EXTENSION = /\.roi$/i;

/** The zip that ImageJ's ROI Manager saves. Each ROI is a label. */
export function read(bytes: Uint8Array, image: Size): MaskContent {
  const rois = openZip(bytes, { maxBytes: MAX_OUTLINE_BYTES })
    .filter(({ name }) => EXTENSION.test(name))
    .map(({ name, read }) => ({ ...parseRoi(read(), image), name: name.replace(EXTENSION, '') }));
  return drawRois(rois, image);
}
