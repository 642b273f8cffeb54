import { imageReport, type ReportOptions } from '../export/image-report.ts';
import { writeLayer } from '../image/write-layer.ts';
import type { FittedImage } from '../image/types.ts';
import type { ResultFiles } from '../report/files.ts';
import type { Box } from '../../region/geometry.ts';
import type { FillReport } from './fill-gap.ts';
import type { FilledHole } from './fill.ts';
import type { Crop } from './crop.ts';
import { fillPatch, placePatch, type Patch } from './patch.ts';

export interface Fill {
  patch: Patch;
  /** How many pixels were filled. */
  pixels: number;
  /** The holes that were filled by a blend, the largest first, with their bounds in the image. */
  holes: (Box & FillReport & { pixels: number })[];
}

export function assembleFill(crop: Crop, holes: FilledHole[]): Fill {
  const blended = holes.filter(({ specks }) => !specks);
  return {
    patch: fillPatch(crop, holes),
    pixels: holes.reduce((sum, hole) => sum + hole.pixels, 0),
    holes: blended.map(({ bounds, pixels, report }) => {
      const [x, y] = [crop.box.x + bounds.x, crop.box.y + bounds.y];
      return { ...bounds, x, y, pixels, ...report };
    }),
  };
}

/** The files of a fit, with `filled` among the arrays, `fill` in the summary, and filled.png. */
export async function fillReport(
  source: FittedImage,
  { patch, ...fill }: Fill,
  options: ReportOptions,
): Promise<ResultFiles> {
  const prediction = placePatch(source.image, patch);
  const notes = [...(options.notes ?? [])];
  if (fill.pixels === 0)
    notes.push(
      'There was nothing to fill: the region has no hole. Use a mask that leaves the hole out.',
    );
  const layers = { filled: prediction.fitted };
  return {
    ...(await imageReport(source, { ...options, notes, layers, summary: { fill } })),
    'filled.png': await writeLayer(prediction, {
      layer: 'reconstruction',
      format: 'png',
      values: options.values,
    }),
  };
}
