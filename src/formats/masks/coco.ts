import * as z from 'zod';
import { InputError } from '../../fpca/errors.ts';
import type { Size } from '../../region/geometry.ts';
import { fromCocoCounts } from '../coco-runs.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { cornersOf, deferredMask, drawOutlines, type Outline, pointsOf } from './drawing.ts';
import { chooseEntry } from './entries.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';

const Id = z.union([z.number(), z.string()]);
const Colour = z
  .string()
  .regex(/^#[0-9a-f]{6}$/i)
  .optional()
  .catch(undefined);
const RunLengths = z.object({
  size: z.tuple([z.number(), z.number()]),
  counts: z.union([z.string(), z.array(z.number())]),
});
const Annotation = z.object({
  category_id: Id.nullish(),
  segmentation: z.union([RunLengths, z.array(z.array(z.number())), z.array(z.number())]).nullish(),
  bbox: z.array(z.number()).nullish(),
  /** CVAT's turn of a box, in degrees clockwise. */
  attributes: z.object({ rotation: z.coerce.number() }).catch({ rotation: 0 }),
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
  categories: z.array(z.object({ id: Id, name: z.string(), color: Colour })).default([]),
  annotations: z.array(z.looseObject({ image_id: Id.nullish() })),
});

type Annotation = z.infer<typeof Annotation>;
type ImageEntry = z.infer<typeof ImageEntry>;

/** The annotations of one image. Each category is a label. */
export function read({ json = {} }: MaskSource, image: MaskTarget): MaskContent {
  const { images, categories, annotations } = DataSet.parse(asDataSet(json));
  const ids = new Set(annotations.map(({ image_id }) => image_id ?? ''));
  const entries: ImageEntry[] =
    images.length > 0 ? images : [...ids].map((id) => ({ id, file_name: `${id}` }));
  const { entry, notes } = chooseEntry(entries, ({ file_name }) => [file_name], image.name);
  if (entries.length > 1 && ids.has('')) {
    throw new InputError(
      `It has ${entries.length} images, and an annotation with no image_id to say whose it is. ` +
        'Give each annotation its image_id.',
    );
  }
  if (entries.some((other) => other !== entry && `${other.id}` === `${entry.id}`)) {
    throw new InputError(
      `Another of its images has the same id as ${entry.file_name}, so image_id cannot tell ` +
        'their annotations apart. Give each image an id of its own.',
    );
  }
  const own = annotations
    .filter(({ image_id }) => `${image_id ?? entry.id}` === `${entry.id}`)
    .map((annotation) => Annotation.parse(annotation));
  const size = sizeOf(entry, own, image);

  const outlines = own.flatMap((annotation) => {
    const id = `${annotation.category_id ?? 1}`;
    const category = categories.find((listed) => `${listed.id}` === id);
    const label = { id, name: category?.name ?? `Category ${id}`, colour: category?.color };
    return formsOf(annotation, size).map((form) => ({ ...label, ...form }));
  });
  // Without a list of images, an id is not expected to be the image's name.
  const all = images.length > 0 ? notes : [];
  if (!own.every(hasOutline)) all.push('Where an annotation has no outline, its box was used.');
  return drawOutlines(outlines, size, all);
}

/** Tools also save a bare list of annotations, one annotation, or just its run lengths. */
function asDataSet(json: object): object {
  if ('annotations' in json) return json;
  const annotations = [json]
    .flat()
    .map((item) => (RunLengths.safeParse(item).success ? { segmentation: item } : item));
  return { annotations };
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

function formsOf(annotation: Annotation, size: Size): Pick<Outline, 'rings' | 'shape'>[] {
  const { segmentation, bbox, attributes } = annotation;
  if (!segmentation || !hasOutline(annotation)) {
    if (bbox?.length !== 4) throw damaged('an annotation has neither an outline nor a box');
    const [x, y, width, height] = bbox;
    return [{ rings: [cornersOf({ x, y, width, height }, attributes.rotation)] }];
  }
  if ('counts' in segmentation) {
    const [height, width] = segmentation.size;
    if (width !== size.width || height !== size.height) throw damaged('its masks differ in size');
    return [{ shape: deferredMask(() => fromCocoCounts(segmentation.counts, size)) }];
  }
  const outlines = segmentation.every(Array.isArray) ? segmentation : [segmentation.flat()];
  return outlines.map((outline) => ({ rings: [pointsOf(outline as number[])] }));
}
