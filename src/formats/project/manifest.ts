import { z } from 'zod';
import { SETTING_NAMES, SETTINGS, type SettingName, type Settings } from '../../fpca/settings.ts';
import { GEO_TAGS } from '../geo-position.ts';
import { FRAME_NOUNS } from '../stack.ts';
import { WARNING_KINDS } from '../../fpca/types.ts';

// These schemas are the stored formats, as docs/projects.md specifies them. Every file that they
// accept today must open in every later release. Only the settings follow the code that uses them,
// and the fixtures pin their names.

// Compiling a schema to code would breach the page's content security policy.
z.config({ jitless: true });

const count = z.int().nonnegative();
/** The name of a part of the bundle. */
const part = z.string();
/** JSON has no numbers for these three. */
const real = z.union([z.number(), z.enum(['Infinity', '-Infinity', 'NaN']).transform(Number)]);
const interval = z.tuple([real, real]);
const texts = z.array(z.string());

/** A setting's words and numbers. Whether a number is in range is checked where it is used. */
function settingValue<Name extends SettingName>(
  name: Name,
): z.ZodType<NonNullable<Settings[Name]>> {
  const { words = {}, numbers } = SETTINGS[name];
  const word = z.enum(Object.keys(words));
  const value: z.ZodType = numbers ? z.union([z.number(), word]) : word;
  return value as z.ZodType<NonNullable<Settings[Name]>>;
}

const family = settingValue('family');
const model = settingValue('model');
const criterion = z.enum(['bic', 'aic', 'cv']);
const channelName = z.string().regex(/^(grey|red|green|blue|(channel|principal colour) \d{1,5})$/);

const storedSettings = SETTING_NAMES.filter((name) => !SETTINGS[name].isImplied);
const settings: z.ZodType<Settings> = z.object(
  Object.fromEntries(storedSettings.map((name) => [name, settingValue(name).optional()])),
);

const imageShape = z.object({
  kind: z.literal('image'),
  width: count,
  height: count,
  range: interval,
  window: interval,
  inverted: z.boolean(),
  lut: part.optional(),
  profile: part.optional(),
  fullScale: z.boolean().optional(),
});

const frame = z.object({
  channels: z.array(z.object({ name: channelName, values: part })),
  alpha: part.optional(),
});

const image = imageShape.extend({
  ...frame.shape,
  frames: z.array(frame).optional(),
  orientation: count.optional(),
  format: z.string(),
  frame: count,
  frameCount: count,
  notes: texts,
});

const stack = z.object({
  kind: z.literal('stack'),
  width: count,
  height: count,
  frames: z.array(z.object({ name: z.string(), values: part })).min(1),
  noun: z.enum(FRAME_NOUNS),
  joined: z.boolean(),
  format: z.string(),
  unit: z.string().optional(),
  inverted: z.boolean().optional(),
  position: z.partialRecord(z.enum(GEO_TAGS), z.array(real)).optional(),
  notes: texts,
});

const column = z.union([z.string(), z.number()]);
const file = z.object({ name: z.string(), bytes: part });
const extraName = z.enum(['weights', 'offsets', 'exposure', 'trials']);

const recipe = z.object({
  file,
  options: z
    .object({
      sheet: z.string(),
      encoding: z.string(),
      separator: z.string(),
      header: z.number(),
      labels: z.array(column),
      ignore: z.array(column),
      long: z.union([z.literal(false), z.object({ row: column, column, value: column })]),
      sumRepeats: z.boolean(),
      decimal: z.enum(['point', 'comma']),
      dates: z.enum(['dmy', 'mdy']),
      missing: texts,
      columns: z.array(column),
      absent: z.enum(['missing', 'zero']),
      keep: texts,
      plain: z.boolean(),
    })
    .partial(),
  steps: z
    .object({
      sumBy: z.string(),
      drop: texts,
      from: z.string(),
      to: z.string(),
      top: z.number(),
      cumulative: z.boolean(),
      negatives: z.enum(['missing', 'zero']),
    })
    .partial(),
  extras: z.partialRecord(
    extraName,
    z.union([z.object({ value: real }), z.object({ column }), z.object({ file })]),
  ),
});

const tableShape = z.object({
  kind: z.literal('table'),
  rows: count,
  columns: count,
  labels: part,
});
const table = tableShape.extend({
  values: part,
  extras: z.partialRecord(extraName, part),
  notes: texts,
  recipe: recipe.optional(),
});

export const LABELS = z.object({
  rows: z.array(z.object({ heading: z.string(), labels: texts })).min(1),
  columns: texts,
});

const fit = z.object({
  family,
  model,
  rank: count,
  u: part,
  d: part,
  v: part,
  intercept: part,
  scale: part,
  columnWeights: part,
  rowCells: part,
  columnCells: part,
  offsets: part.optional(),
  trials: z.union([z.number(), part]).optional(),
  cells: count,
  deviance: real,
  nullDeviance: real,
  explained: real,
  rmse: real,
  dispersion: real,
  dispersionSource: z.enum(['tiles', 'reference', 'given', 'family']).optional(),
  shape: real.optional(),
  tether: real,
  degreesOfFreedom: real,
  converged: z.boolean(),
  criterion: z.union([criterion, z.literal('penalty')]).nullable(),
  referenceRank: count.nullable(),
  curve: z.array(z.object({ rank: count, value: real, deviance: real.optional() })),
  warnings: z.array(
    z.object({
      kind: z.enum(WARNING_KINDS),
      message: z.string(),
      rows: z.array(count).optional(),
      columns: z.array(count).optional(),
    }),
  ),
});

const wholeResult = z.object({
  channels: z.array(z.object({ name: channelName, fit, psnr: real, numbersStored: count })),
  colourAxes: z.array(z.array(z.number())).optional(),
  pixels: count,
  fitSeconds: real,
  warnings: texts,
});

const result = wholeResult.extend({
  parts: z
    .array(wholeResult.extend({ index: count, runs: part }))
    .min(1)
    .optional(),
});

const point = z.object({ x: z.number(), y: z.number() });

const namedRegion = z.object({
  name: z.string(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional(),
  hidden: z.boolean().optional(),
  runs: part,
  polygons: z
    .array(
      z.object({
        corners: z.array(point.extend({ path: z.array(point).optional() })),
        value: z.literal([0, 1]),
      }),
    )
    .optional(),
  beneath: part.optional(),
});
const regions = z.array(namedRegion).max(65_535).optional();

const view = z.object({
  view: z.string().nullable(),
  window: interval.nullable(),
  differenceRange: real.nullable(),
  extent: z.enum(['region', 'rectangle']),
  frame: count.optional(),
  composite: z
    .object({ of: z.enum(['frames', 'components']), picks: z.array(count).length(3) })
    .optional(),
  facts: z.array(z.object({ heading: z.string(), labels: texts })).optional(),
  colourBy: z.string().optional(),
});

const box = z.object({ x: z.int(), y: z.int(), width: count, height: count });

const twoWindows = z.object({
  windows: z.object({ inner: box, outer: box }).nullable(),
  subject: z.enum(['windows', 'holes', 'object']),
  method: z.enum(['fill', 'model']),
  threshold: real.nullable(),
});

const PROJECT = z.object({
  format: z.literal('fpca-project'),
  version: z.literal([1, 2]),
  name: z.string(),
  source: z.discriminatedUnion('kind', [image, table, stack]),
  region: part.nullable(),
  regions,
  settings,
  result: result.nullable(),
  view: view.optional(),
  twoWindows: twoWindows.optional(),
});

const MODEL = z.object({
  format: z.literal('fpca-model'),
  version: z.literal([1, 2]),
  source: z.discriminatedUnion('kind', [imageShape.extend({ type: z.string() }), tableShape]),
  region: part,
  regions,
  settings,
  result,
});

export const VERSION = 2;
export const MANIFEST = z.discriminatedUnion('format', [PROJECT, MODEL]);

export type Manifest = z.output<typeof MANIFEST>;
export type ProjectManifest = z.output<typeof PROJECT>;
export type ModelManifest = z.output<typeof MODEL>;
export type StoredImage = z.output<typeof image>;
export type StoredImageShape = z.output<typeof imageShape>;
export type StoredStack = z.output<typeof stack>;
export type StoredFrame = z.output<typeof frame>;
export type StoredTable = z.output<typeof table>;
export type StoredTableShape = z.output<typeof tableShape>;
export type StoredRegion = z.output<typeof namedRegion>;
export type StoredResult = z.output<typeof result>;
export type StoredFit = z.output<typeof fit>;
