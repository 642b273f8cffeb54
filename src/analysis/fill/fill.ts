import { clipBox, padBox } from '../../region/geometry.ts';
import { createMask, cropMask } from '../../region/mask.ts';
import { ringWidth } from './candidates.ts';
import { fillGap, type FillOptions, type GapFill } from './fill-gap.ts';
import type { Crop } from './crop.ts';
import { cropKnown, type Gap } from './gap.ts';
import { forEachPixel, type Hole } from './holes.ts';

export interface FilledHole extends Hole, GapFill {}

export async function fillHole(
  crop: Crop,
  hole: Hole,
  options: FillOptions = {},
): Promise<FilledHole> {
  const gap = cutGap(crop, hole);
  return {
    ...hole,
    ...(await fillGap(gap, hole.specks ? { ...options, candidates: [] } : options)),
  };
}

/** The hole with room around it for a hidden block and for that block's own ring. */
function cutGap({ image, known }: Crop, hole: Hole): Gap {
  const { width, height } = hole.bounds;
  const room = Math.max(width, height) + ringWidth(Math.sqrt(hole.pixels), 1);
  const box = clipBox(padBox(hole.bounds, hole.specks ? 1 : room), image);
  const mask = createMask(box.width, box.height);
  forEachPixel(hole, box, (index) => (mask.data[index] = 1));
  const planes = image.channels.map(({ values }) => cropKnown(values, known, box));
  return { hole: mask, known: cropMask(known, box), planes };
}
