import { InputError } from '../../fpca/errors.ts';
import type { Box, Size } from '../../region/geometry.ts';
import { drawLabels, type Figure, notesOnOpenShapes } from './drawing.ts';
import type { MaskContent, MaskSource } from './label.ts';
import { parseRoi, type Roi } from './roi-shape.ts';

export function read({ bytes }: MaskSource, image: Size): MaskContent {
  return drawRois([parseRoi(bytes, image)], image);
}

/** An ROI does not record its image's size, so it is drawn on the image at hand. */
export function drawRois(
  rois: (Roi & { omitted?: boolean })[],
  { width, height }: Size,
): MaskContent {
  const size = { width, height };
  const closed = rois.flatMap(({ shape, ...roi }) => (shape ? [{ ...roi, shape }] : []));
  const notes = notesOnOpenShapes(rois.length - closed.length, rois.length);
  const figures = closed.map(({ name = 'ROI', shape }): [string, Figure[]] => [name, [{ shape }]]);
  const labels = drawLabels(figures, size).map((label, index) => {
    const { colour, omitted } = closed[index];
    return { ...label, colour, omitted };
  });
  const beyond = rois.find(({ shape, bounds }) => shape && !liesWithin(bounds, size));
  if (beyond) {
    const { x, y, width: across, height: down } = beyond.bounds;
    const problem =
      `An ROI from (${x}, ${y}) to (${x + across}, ${y + down}) ` +
      `reaches beyond the image, which is ${width} × ${height} pixels.`;
    if (labels.every(({ pixels }) => pixels === 0)) {
      throw new InputError(`${problem} Open the image that it was drawn on.`);
    }
    notes.push(problem);
  }
  if (rois.some(({ shape, isSpline }) => shape && isSpline)) {
    notes.push('A spline was redrawn through its points, and may differ slightly from ImageJ’s.');
  }
  return { ...size, labels, notes };
}

function liesWithin({ x, y, width, height }: Box, image: Size): boolean {
  return x >= 0 && y >= 0 && x + width <= image.width && y + height <= image.height;
}
