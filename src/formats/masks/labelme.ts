import * as z from 'zod';
import { distance, type Point, type Size } from '../../region/geometry.ts';
import type { Shape } from '../../region/shapes.ts';
import { textBytes } from '../bytes.ts';
import { decodePicture } from '../images/decode.ts';
import { checkImageSize } from '../limits.ts';
import { damaged, unsupported } from '../refusals.ts';
import { checkRings, drawLabels, type Figure, notesOnOpenShapes, placedMask } from './drawing.ts';
import type { MaskContent, MaskSource } from './label.ts';
import { pillowCircle, pillowPolygon, pillowRectangle } from './pillow.ts';

const Entry = z.object({
  label: z.string(),
  points: z.array(z.tuple([z.number(), z.number()]).transform(([x, y]) => ({ x, y }))),
  shape_type: z.string().nullish(),
  mask: z.string().nullish(),
});
const LabelMe = z.object({
  shapes: z.array(Entry),
  imageWidth: z.number().nullish(),
  imageHeight: z.number().nullish(),
});

/** LabelMe's label for a hole in the shapes drawn before it. */
const BACKGROUND = '_background_';
const OPEN_TYPES = ['line', 'linestrip', 'point', 'points'];

/** Each label's shapes, filled as LabelMe's own export fills them. */
export async function read({ json }: MaskSource, image: Size): Promise<MaskContent> {
  const { shapes, imageWidth, imageHeight } = LabelMe.parse(json);
  const size = { width: imageWidth ?? image.width, height: imageHeight ?? image.height };
  checkImageSize(size.width, size.height);
  const closed = shapes.filter(({ shape_type }) => !OPEN_TYPES.includes(shape_type ?? ''));
  const notes = notesOnOpenShapes(shapes.length - closed.length, shapes.length);
  const figures = new Map<string, Figure[]>();
  for (const entry of closed) {
    const shape = await shapeOf(entry, size);
    if (entry.label === BACKGROUND) figures.forEach((own) => own.push({ shape, value: 0 }));
    else if (!figures.get(entry.label)?.push({ shape })) figures.set(entry.label, [{ shape }]);
  }
  return { ...size, labels: drawLabels(figures, size), notes };
}

async function shapeOf(entry: z.infer<typeof Entry>, size: Size): Promise<Shape> {
  const { points, mask } = entry;
  const type = entry.shape_type ?? 'polygon';
  if (points.length < 2) throw damaged(`a ${type} has too few points`);
  checkRings([points], size);
  const [first, second] = points;
  if (type === 'rectangle' && points.length === 2) return pillowRectangle(first, second);
  // Some of LabelMe's descendants give all four corners of a rectangle.
  if (/^(polygon|(oriented_)?rectangle|rotation)$/.test(type)) return pillowPolygon(points);
  if (type === 'circle') return pillowCircle(first, distance(first, second));
  if (type === 'mask' && mask) return embeddedMask(mask, first);
  throw unsupported(`the shape type "${type}"`, 'Export the annotation as a PNG mask.');
}

async function embeddedMask(base64: string, { x, y }: Point): Promise<Shape> {
  const options = { name: 'A mask in it', format: 'PNG', frame: 0 } as const;
  const { width, height, planes } = await decodePicture(textBytes(atob(base64)), options);
  const data = Uint8Array.from(planes[0], (value) => (value ? 1 : 0));
  return placedMask({ width, height, data }, { x: Math.trunc(x), y: Math.trunc(y) });
}
