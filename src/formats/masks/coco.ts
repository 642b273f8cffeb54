import * as z from 'zod';
import { InputError } from '../../fpca/errors.ts';
import type { Point, Size } from '../../region/geometry.ts';
import { rectangle, type Shape } from '../../region/shapes.ts';
import { fromCocoCounts } from '../coco-runs.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { checkedPolygon, drawLabels, type Figure, placedMask } from './drawing.ts';
import type { MaskContent, MaskTarget } from './label.ts';

const Id = z.union([z.number(), z.string()]);
const RunLengths = z.object({
  size: z.tuple([z.number(), z.number()]),
  counts: z.union([z.string(), z.array(z.number())]),
});
const Annotation = z.object({
  category_id: Id.nullish(),
  segmentation: z.union([RunLengths, z.array(z.array(z.number())), z.array(z.number())]).nullish(),
  bbox: z.array(z.number()).nullish(),
});
const ImageEntry = z.object({
  id: Id,
  file_name: z.string().default(''),
  width: z.number().nullish(),
  height: z.number().nullish(),
});
/** Annotations are checked in full only once they are known to be the image's. */
const DataSet = z.object({
  images: z.array(ImageEntry).default([]),
  categories: z.array(z.object({ id: Id, name: z.string() })).default([]),
  annotations: z.array(z.looseObject({ image_id: Id.nullish() })),
});

type Annotation = z.infer<typeof Annotation>;
type ImageEntry = z.infer<typeof ImageEntry>;

/** The annotations of one image. Each category is a label. */
export function readCoco(json: object, image: MaskTarget): MaskContent {
  const { images, categories, annotations } = DataSet.parse(asDataSet(json));
  const ids = new Set(annotations.map(({ image_id }) => image_id ?? ''));
  const entries = images.length > 0 ? images : [...ids].map((id) => ({ id, file_name: `${id}` }));
  const entry = chooseEntry(entries, image.name ?? '');
  const own = annotations
    .filter(({ image_id }) => `${image_id ?? entry.id}` === `${entry.id}`)
    .map((annotation) => Annotation.parse(annotation));
  const size = sizeOf(entry, own, image);

  const figures = new Map<string, Figure[]>();
  for (const annotation of own) {
    const id = annotation.category_id ?? 1;
    const name = categories.find((category) => category.id === id)?.name ?? `Category ${id}`;
    const added = shapesOf(annotation, size).map((shape) => ({ shape }));
    if (!figures.get(name)?.push(...added)) figures.set(name, added);
  }
  const notes: string[] = [];
  if (images.length > 0 && image.name && stem(entry.file_name) !== stem(image.name)) {
    notes.push(`The annotations were made for ${entry.file_name}, not ${image.name}.`);
  }
  if (!own.every(hasOutline)) notes.push('Where an annotation has no outline, its box was used.');
  return { ...size, labels: drawLabels(figures, size), notes };
}

/** Tools also save a bare list of annotations, one annotation, or just its run lengths. */
function asDataSet(json: object): object {
  if ('annotations' in json) return json;
  const items: unknown[] = Array.isArray(json) ? json : [json];
  const annotations = items.map((item) =>
    RunLengths.safeParse(item).success ? { segmentation: item } : item,
  );
  if (annotations.every((item) => item instanceof Object && 'segmentation' in item)) {
    return { annotations };
  }
  throw new InputError('It is neither LabelMe nor COCO. Export one of those, or a PNG mask.');
}

function chooseEntry(entries: ImageEntry[], imageName: string): ImageEntry {
  if (entries.length === 0) throw new InputError('It holds no annotation. Choose another file.');
  if (entries.length === 1) return entries[0];
  for (const key of [baseName, stem]) {
    const matches = entries.filter(({ file_name }) => key(file_name) === key(imageName));
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      throw new InputError(
        `It has ${matches.length} images named like ${imageName}. Save this image's entries alone.`,
      );
    }
  }
  const examples = entries.slice(0, 3).map(({ file_name }) => file_name);
  throw new InputError(
    `None of its ${entries.length} images is named ${imageName}. ` +
      `Give the image the name that it has there, such as ${examples.join(' or ')}.`,
  );
}

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Without folder, extension, case, or the zeros that pad COCO's numbered names. */
function stem(path: string): string {
  return baseName(path)
    .toLowerCase()
    .replace(/\.[^.]*$/, '')
    .replace(/^0+(?=\d+$)/, '');
}

function sizeOf(entry: ImageEntry, annotations: Annotation[], image: Size): Size {
  const [encoded] = annotations.flatMap(({ segmentation }) =>
    segmentation && 'size' in segmentation ? [segmentation.size] : [],
  );
  const [height, width] = encoded ?? [entry.height || image.height, entry.width || image.width];
  checkImageSize(width, height);
  return { width, height };
}

function hasOutline({ segmentation }: Annotation): boolean {
  return Array.isArray(segmentation) ? segmentation.length > 0 : Boolean(segmentation);
}

function shapesOf(annotation: Annotation, size: Size): Shape[] {
  const { segmentation, bbox } = annotation;
  if (!segmentation || !hasOutline(annotation)) {
    if (bbox?.length !== 4) throw damaged('an annotation has neither an outline nor a box');
    const [x, y, width, height] = bbox;
    return [rectangle({ x, y, width, height })];
  }
  if ('counts' in segmentation) {
    const [height, width] = segmentation.size;
    if (width !== size.width || height !== size.height) throw damaged('its masks differ in size');
    // Decoded only when drawn, so that one mask at a time is in memory.
    return [(...visit) => placedMask(fromCocoCounts(segmentation.counts, size))(...visit)];
  }
  const outlines = segmentation.every(Array.isArray) ? segmentation : [segmentation.flat()];
  return outlines.map((outline) => checkedPolygon([pointsOf(outline as number[])], size));
}

function pointsOf(coordinates: number[]): Point[] {
  return Array.from({ length: Math.ceil(coordinates.length / 2) }, (_, i) => ({
    x: coordinates[2 * i],
    y: coordinates[2 * i + 1],
  }));
}
