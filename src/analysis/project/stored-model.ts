import { channelNames, type Image } from '../../formats/image.ts';
import { checkImageSize } from '../../formats/limits.ts';
import { typeNamed, typeNameOf, type ArrayType } from '../../formats/project/array-types.ts';
import { BundleWriter, type Bundle, type BundleReader } from '../../formats/project/bundle.ts';
import { VERSION, type ModelManifest } from '../../formats/project/manifest.ts';
import { MODEL_FORMAT } from '../../formats/project/signature.ts';
import type { Table } from '../../formats/tables/table.ts';
import { predict } from '../../fpca/predict.ts';
import type { Fit, NumericArray } from '../../fpca/types.ts';
import { shownRegions } from '../../region/drawn-regions.ts';
import { clamp } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { fittedRegion, isFloat } from '../image/fitted-region.ts';
import { channelModels } from '../image/channel-factors.ts';
import { predictChannel } from '../image/predict-channel.ts';
import type { ImageFit } from '../image/types.ts';
import { knownCells } from '../table/fill-table.ts';
import { checkChannels, packImageShape, unpackDisplay } from './stored-image.ts';
import { packRegion, packRegions, unpackRegion, unpackRegions } from './stored-region.ts';
import { packResult, unpackResult } from './stored-result.ts';
import { packTableShape, unpackTableShape } from './stored-table.ts';
import type { FittedProject, ModelSource } from './types.ts';

type ImageShape = Extract<ModelManifest['source'], { kind: 'image' }>;

const STAND_IN =
  'A model holds no original data, so its reconstruction stands in for them. ' +
  'The figures are those of the fit that made it.';

/** The cells that were fitted, and their factors. No observed value is among them. */
export function packModel({ source, region, regions, settings, result }: FittedProject): Bundle {
  const parts = new BundleWriter();
  const { rows: height, columns: width } = result.channels[0].fit;
  const fitted =
    source.kind === 'image'
      ? fittedRegion(source.image, region)
      : { width, height, data: knownCells({ table: source.table, region, settings }) };
  const named = shownRegions(regions).map(({ name, colour, runs }) => ({ name, colour, runs }));
  return parts.finish({
    format: 'fpca-model',
    version: VERSION,
    source:
      source.kind === 'image' ? shapeOf(parts, source.image) : packTableShape(parts, source.table),
    region: packRegion(parts, fitted),
    regions: named.length > 0 ? packRegions(parts, named, fitted) : undefined,
    settings,
    result: packResult(parts, result, 'single'),
  });
}

function shapeOf(parts: BundleWriter, image: Image): ImageShape {
  return { ...packImageShape(parts, image), type: typeNameOf(image.channels[0].values) };
}

/** A project whose data are the model's reconstruction of its region. */
export function unpackModel(
  parts: BundleReader,
  manifest: ModelManifest,
  name: string,
): FittedProject {
  const { source: shape, settings } = manifest;
  const unpack = (width: number, height: number, channels: number): [Mask, ImageFit] => [
    unpackRegion(parts, manifest.region, { width, height }),
    unpackResult(parts, manifest.result, { size: { width, height }, channels, settings }),
  ];
  if (shape.kind === 'table') {
    const labelled = unpackTableShape(parts, shape);
    const [region, result] = unpack(shape.columns, shape.rows, 1);
    const source = rebuildTable(labelled, result.channels[0].fit, region);
    return { name, source, region, settings, result, view: viewOf(result, 'rectangle') };
  }
  checkImageSize(shape.width, shape.height);
  const { channels, colourAxes } = manifest.result.parts?.[0] ?? manifest.result;
  if (!colourAxes) checkChannels(channels);
  const [region, result] = unpack(shape.width, shape.height, channels.length);
  const source = rebuildImage(parts, shape, result, region);
  const regions = manifest.regions && unpackRegions(parts, manifest.regions, shape);
  return { name, source, region, regions, settings, result, view: viewOf(result, 'region') };
}

/** What difference there is comes from rounding, and an automatic range would magnify it. */
function viewOf({ channels }: ImageFit, extent: 'region' | 'rectangle'): FittedProject['view'] {
  const differenceRange = 3 * channels[0].fit.rmse || null;
  return { view: null, window: null, differenceRange, extent };
}

function rebuildImage(
  parts: BundleReader,
  shape: ImageShape,
  result: ImageFit,
  region: Mask,
): ModelSource {
  const { width, height, range } = shape;
  const Type = typeNamed(shape.type);
  const plane = new Float64Array(width * height);
  const names = channelNames(result.channels.length);
  const channels = channelModels(result).map((model, channel) => {
    predictChannel(plane, model);
    return { name: names[channel], values: toSamples(plane, region, Type, range) };
  });
  const alpha = region.data.map((inside) => 255 * inside);
  const reading = { format: MODEL_FORMAT, frame: 0, frameCount: 1, notes: [STAND_IN] };
  const image = { width, height, channels, alpha, ...unpackDisplay(parts, shape), ...reading };
  return { kind: 'image', image };
}

function toSamples(
  plane: Float64Array,
  { data }: Mask,
  Type: ArrayType,
  [lowest, highest]: [number, number],
): NumericArray {
  const samples = new Type(plane.length);
  const whole = !isFloat(samples);
  for (let i = 0; i < plane.length; i++) {
    if (!data[i]) continue;
    samples[i] = whole ? clamp(Math.round(plane[i]), lowest, highest) : plane[i];
  }
  return samples;
}

function rebuildTable(shape: Omit<Table, 'values'>, fit: Fit, region: Mask): ModelSource {
  const values = predict(fit).map((value, cell) => (region.data[cell] ? value : NaN));
  return { kind: 'table', table: { ...shape, values, extras: {}, notes: [STAND_IN] } };
}
