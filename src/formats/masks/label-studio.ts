import * as z from 'zod';
import { InputError } from '../../fpca/errors.ts';
import { sameSize, type Size } from '../../region/geometry.ts';
import { guessed } from '../guess.ts';
import { checkImageSize } from '../limits.ts';
import { damaged } from '../refusals.ts';
import { brushMask } from './brush-runs.ts';
import { cornersOf, deferredMask, drawOutlines, ellipseRing, type Outline } from './drawing.ts';
import { baseName, chooseEntry } from './entries.ts';
import type { MaskContent, MaskSource, MaskTarget } from './label.ts';

const optional = z.number().optional();
/** Positions are per cent of the image's size. */
const Region = z.looseObject({
  original_width: z.number(),
  original_height: z.number(),
  rle: z.array(z.number()).optional(),
  points: z.array(z.array(z.number())).optional(),
  x: optional,
  y: optional,
  width: optional,
  height: optional,
  radiusX: optional,
  radiusY: optional,
  rotation: z.number().default(0),
});
const Annotation = z.object({
  was_cancelled: z.boolean().nullish(),
  ground_truth: z.boolean().nullish(),
  result: z.array(
    z.looseObject({ id: z.unknown().optional(), value: z.looseObject({}).optional() }),
  ),
});
const Task = z.looseObject({
  data: z.record(z.string(), z.unknown()).optional(),
  annotations: z.array(z.unknown()).default([]),
  predictions: z.array(z.unknown()).default([]),
});

type Region = z.infer<typeof Region>;
type Task = z.infer<typeof Task>;

/** Label Studio's JSON and JSON-MIN exports. Of a task's annotations, one is the region. */
export function read({ json }: MaskSource, image: MaskTarget): MaskContent {
  const tasks = new Map<unknown, Task[]>();
  // JSON-MIN repeats a task for each of its annotations.
  for (const task of z.array(Task).parse([json].flat())) {
    const key = task.data ? task : (task.id ?? task);
    tasks.set(key, [...(tasks.get(key) ?? []), task]);
  }
  // An upload's name has underscores for its spaces.
  const wanted = (name: string): string[] => [name, name.replaceAll('_', ' ')];
  const { entry, notes } = chooseEntry(
    [...tasks.values()],
    ([task]) => imageNamesOf(task).flatMap(wanted),
    image.name,
  );
  const annotations = entry
    .flatMap((task) => annotationsOf(task, notes))
    .filter((own) => own.length > 0);
  if (annotations.length === 0) {
    throw new InputError('Nothing is drawn on this image. Annotate it, and export it again.');
  }
  const size = sizeOf(annotations[0][0]);
  checkImageSize(size.width, size.height);
  const last = annotations.length - 1;
  if (last > 0) {
    const assumption = `Of the image's ${last + 1} annotations, the ground truth or the last is used`;
    notes.push(guessed(assumption, 'choose other labels', '--mask-label'));
  }
  const outlines = annotations.flatMap((regions, index) =>
    regions.map((region): Outline => {
      if (!sameSize(sizeOf(region), size)) throw damaged('its regions differ in size');
      const omitted = index < last;
      const name = nameOf(region) + (omitted ? ` (annotation ${index + 1})` : '');
      return { name, omitted, ...formOf(region, size) };
    }),
  );
  return drawOutlines(outlines, size, notes);
}

/** An upload's name is given eight digits in front, and a local file is a query of its address. */
function imageNamesOf(task: Task): string[] {
  return Object.values(task.data ?? task)
    .filter((value) => typeof value === 'string' && /\.[a-z]\w{1,4}(\?|$)/i.test(value))
    .flatMap((address) => {
      const path = unescaped(`${address}`.replace(/^.*\?d=/, '').replace(/\?.*/, ''));
      return [baseName(path).replace(/^[0-9a-f]{8}-/, ''), baseName(path)];
    });
}

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The regions of each annotation, with the ground truth last. */
function annotationsOf(task: Task, notes: string[]): Region[][] {
  if (!task.data) return [regionsAmong(Object.values(task).flat())];
  let annotations = z
    .array(Annotation)
    .parse(task.annotations)
    .filter((own) => !own.was_cancelled);
  if (annotations.length === 0) {
    // Some exports give only the numbers of predictions.
    annotations = task.predictions.flatMap((own) => Annotation.safeParse(own).data ?? []);
    notes.push('The image has no annotation, so a model’s prediction is used.');
  }
  annotations.sort((a, b) => Number(a.ground_truth ?? 0) - Number(b.ground_truth ?? 0));
  return annotations.map(({ result }) => {
    // A shape and its label may be two results with one id.
    const byId = new Map<unknown, object>();
    for (const part of result) {
      const key = part.id ?? part;
      byId.set(key, { ...byId.get(key), ...part, ...part.value });
    }
    return regionsAmong([...byId.values()]);
  });
}

function regionsAmong(items: unknown[]): Region[] {
  const drawn = items.filter((item) => item instanceof Object && 'original_width' in item);
  return z.array(Region).parse(drawn);
}

function sizeOf(region: Region): Size {
  return { width: region.original_width, height: region.original_height };
}

function nameOf(region: Region): string {
  const keys = Object.keys(region).filter((key) => key.endsWith('labels'));
  return [...new Set(keys.flatMap((key) => region[key] ?? []))].join(', ') || 'Region';
}

function formOf(region: Region, size: Size): Pick<Outline, 'rings' | 'shape'> {
  const { rle, points, x = NaN, y = NaN, width, height, radiusX, radiusY, rotation } = region;
  const inPixels = (across: number, down: number): { x: number; y: number } => ({
    x: (across * size.width) / 100,
    y: (down * size.height) / 100,
  });
  if (rle) return { shape: deferredMask(() => brushMask(rle, size)) };
  if (points) return { rings: [points.map(([across, down]) => inPixels(across, down))] };
  if (radiusX !== undefined && radiusY !== undefined) {
    return { rings: [ellipseRing(inPixels(x, y), inPixels(radiusX, radiusY), rotation)] };
  }
  if (width === undefined || height === undefined) return {};
  const [corner, extent] = [inPixels(x, y), inPixels(width, height)];
  return { rings: [cornersOf({ ...corner, width: extent.x, height: extent.y }, rotation, corner)] };
}
