import * as z from 'zod';
import { unsupported } from '../refusals.ts';
import { cornersOf, drawOutlines, ellipseRing, type Outline } from './drawing.ts';
import { chooseEntry } from './entries.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';

const number = z.number();
const Region = z.object({
  shape_attributes: z.looseObject({ name: z.string() }),
  region_attributes: z.record(z.string(), z.unknown()).default({}),
});
const Rectangle = z.object({ x: number, y: number, width: number, height: number });
const Circle = z.object({ cx: number, cy: number, r: number });
const Ellipse = z.object({
  cx: number,
  cy: number,
  rx: number,
  ry: number,
  theta: number.default(0),
});
const Polygon = z.object({ all_points_x: z.array(number), all_points_y: z.array(number) });
/** Version 1 keeps an image's regions in an object, and version 2 in a list. */
const Entry = z.object({
  filename: z.string(),
  regions: z.custom<object>((v) => v instanceof Object),
});

/** The VGG Image Annotator's annotations, or its whole project. Attributes name the labels. */
export function read({ json = {} }: MaskSource, image: MaskTarget): MaskContent {
  const byImage = '_via_img_metadata' in json ? json._via_img_metadata : json;
  const entries = z.array(Entry).parse(Object.values(byImage ?? {}));
  const { entry, notes } = chooseEntry(entries, ({ filename }) => [filename], image.name);
  const regions = z.array(Region).parse(Object.values(entry.regions));
  const outlines = regions.map(({ shape_attributes, region_attributes }) => ({
    name: Object.values(region_attributes).flatMap(wordsOf).join(', ') || 'Region',
    rings: ringsOf(shape_attributes),
  }));
  return drawOutlines(outlines, image, notes);
}

/** An attribute is text, or a set of ticked boxes. */
function wordsOf(value: unknown): string[] {
  if (!(value instanceof Object)) return [`${value ?? ''}`.trim()].filter(Boolean);
  return Object.entries(value).flatMap(([option, ticked]) => (ticked ? [option] : []));
}

function ringsOf(shape: { name: string }): Outline['rings'] {
  switch (shape.name) {
    case 'rect':
      return [cornersOf(Rectangle.parse(shape))];
    case 'circle': {
      const { cx, cy, r } = Circle.parse(shape);
      return [ellipseRing({ x: cx, y: cy }, { x: r, y: r }, 0)];
    }
    case 'ellipse': {
      const { cx, cy, rx, ry, theta } = Ellipse.parse(shape);
      return [ellipseRing({ x: cx, y: cy }, { x: rx, y: ry }, (theta * 180) / Math.PI)];
    }
    case 'polygon': {
      const { all_points_x, all_points_y } = Polygon.parse(shape);
      return [all_points_x.map((x, i) => ({ x, y: all_points_y[i] }))];
    }
    case 'point':
    case 'polyline':
      return undefined;
    default:
      throw unsupported('an unknown kind of shape', 'Export the annotations as COCO JSON.');
  }
}
