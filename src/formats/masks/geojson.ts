import * as z from 'zod';
import { damaged } from '../refusals.ts';
import { drawOutlines, type Outline } from './drawing.ts';
import { hex, type MaskContent, type MaskSource, type MaskTarget, noteOnFrames } from './label.ts';

const Rings = z.array(z.array(z.array(z.number()).transform(([x, y]) => ({ x, y }))));
const Geometry = z.object({
  type: z.string(),
  coordinates: z.unknown().optional(),
  geometries: z.array(z.unknown()).default([]),
  /** QuPath's slice and time point, which it leaves out where both are 0. */
  plane: z.object({ z: z.number().default(0), t: z.number().default(0) }).nullish(),
});
const Class = z.object({
  name: z.string().nullish(),
  names: z.array(z.string()).nullish(),
  color: z.array(z.number()).nullish(),
  colorRGB: z.number().nullish(),
});
const Feature = z.object({
  geometry: Geometry.nullable(),
  properties: z
    .object({
      name: z.coerce.string().nullish(),
      classification: z
        .union([z.string().transform((name) => Class.parse({ name })), Class])
        .nullish(),
    })
    .nullish(),
});

/** Features in pixels, as QuPath exports them: a collection, a list, or one alone. */
export function read({ json = {} }: MaskSource, image: MaskTarget): MaskContent {
  const items = z
    .array(z.looseObject({}))
    .parse('features' in json ? json.features : [json].flat());
  const features = items.map((item) =>
    Feature.parse('geometry' in item ? item : { geometry: item }),
  );
  const isStack = (image.frameCount ?? 1) > 1 && features.some(({ geometry }) => geometry?.plane);
  const outlines = features.flatMap(({ geometry, properties }): Outline[] => {
    if (!geometry) return [];
    const kind = properties?.classification;
    const name = kind?.name ?? kind?.names?.join(': ') ?? properties?.name ?? 'Unclassified';
    const packed = kind?.color?.reduce((sum, part) => sum * 256 + part, 0) ?? kind?.colorRGB;
    const frame = (geometry.plane?.z ?? 0) + (geometry.plane?.t ?? 0);
    const omitted = isStack && frame !== (image.frame ?? 0);
    return polygonsOf(geometry).map((rings) => ({
      name: omitted ? `${name} (frame ${frame + 1})` : name,
      colour: typeof packed === 'number' ? hex(packed & 0xffffff) : undefined,
      omitted,
      rings,
    }));
  });
  return drawOutlines(outlines, image, noteOnFrames(outlines, image));
}

function polygonsOf({
  type,
  coordinates,
  geometries,
}: z.infer<typeof Geometry>): Outline['rings'][] {
  if (type === 'Polygon') return [Rings.parse(coordinates)];
  if (type === 'MultiPolygon') return z.array(Rings).parse(coordinates);
  if (type === 'GeometryCollection') {
    return geometries.flatMap((geometry) => polygonsOf(Geometry.parse(geometry)));
  }
  if (/^(Multi)?(Point|LineString)$/.test(type)) return [undefined];
  throw damaged('a geometry is of no known type');
}
