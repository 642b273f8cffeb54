import { MODEL_FORMAT } from '../../formats/project/signature.ts';
import { writeCsv } from '../../formats/tables/write-csv.ts';
import { counted } from '../../formats/wording.ts';
import { clipRegions, divide, labelPlane } from '../../region/divide.ts';
import { countPixels } from '../../region/mask.ts';
import { namedRegion, pixelsIn } from '../../region/named-regions.ts';
import type { Prediction } from './prediction.ts';
import type { ChannelFit, FittedImage } from './types.ts';

export const REGIONS_FILE = 'regions.csv';

/** Over a region's fitted pixels in all channels. NaN for a region that has none. */
export interface RegionFigures {
  name: string;
  cells: number;
  /** Of the observed values. The deviation is from each channel's own mean. */
  mean: number;
  standardDeviation: number;
  rmse: number;
  /** The share of the variance about the region's own mean that the fit accounts for. */
  varianceExplained: number;
  /** If it was fitted apart: the highest of its channels' ranks, and their fits. */
  rank?: number;
  channels?: ChannelFit[];
}

export interface MeasuredRegions {
  figures: RegionFigures[];
  /** 0 outside, or else the region's place in `figures`, from 1. */
  labels: Uint8Array | Uint16Array;
  notes: string[];
}

/** Undefined where there are no regions, and the settings do not ask about them. */
export function measureRegions(
  prediction: Prediction,
  source: FittedImage,
): MeasuredRegions | undefined {
  const { region: fitted } = prediction;
  const { result, regions: named = [] } = source;
  if (named.length === 0 && !result.settings.regions) return undefined;
  const regions = named.length > 0 ? named : [namedRegion('Whole image', fitted)];
  const clipped = clipRegions(regions, fitted);
  const own = clipRegions(divide(regions, fitted), fitted);
  const fits = new Map(result.parts?.map(({ index, channels }) => [index, channels]));
  if (result.settings.regions === 'apart' && regions.length === 1) fits.set(0, result.channels);
  const hasData = source.image.format !== MODEL_FORMAT;
  const shared = clipped.reduce((sum, { runs }) => sum + pixelsIn(runs), 0) - countPixels(fitted);
  return {
    figures: own.map(({ name, runs }, index) => ({
      name,
      ...(hasData ? measure(prediction, runs) : withoutData(runs, fits.get(index))),
      rank: fits.get(index)?.reduce((most, { fit }) => Math.max(most, fit.rank), 0),
      channels: fits.get(index),
    })),
    labels: labelPlane(own, fitted),
    notes:
      shared > 0
        ? [
            `The regions overlap by ${counted(shared, 'pixel')}. Each counts for the smallest region that holds it.`,
          ]
        : [],
  };
}

function measure({ image, fitted }: Prediction, runs: Uint32Array): Omit<RegionFigures, 'name'> {
  const cells = pixelsIn(runs);
  let [sum, spread, error] = [0, 0, 0];
  image.channels.forEach(({ values }, c) => {
    // Measured from the first value, so that a large mean costs no precision.
    const [origin, predicted] = [values[runs[0]], fitted[c]];
    let [shifted, squares, errors] = [0, 0, 0];
    for (let i = 0; i < runs.length; i += 2) {
      for (let at = runs[i], end = at + runs[i + 1]; at < end; at++) {
        const [offset, residual] = [values[at] - origin, values[at] - predicted[at]];
        shifted += offset;
        squares += offset * offset;
        errors += residual * residual;
      }
    }
    sum += shifted + cells * origin;
    spread += squares - (shifted * shifted) / cells;
    error += errors;
  });
  const count = cells * image.channels.length;
  return {
    cells,
    mean: sum / count,
    standardDeviation: Math.sqrt(spread / count),
    rmse: Math.sqrt(error / count),
    varianceExplained: spread > 0 ? Math.max(0, 1 - error / spread) : NaN,
  };
}

/** A model knows the error of a region only if that region has a fit of its own. */
function withoutData(runs: Uint32Array, channels: ChannelFit[] = []): Omit<RegionFigures, 'name'> {
  const rmse = Math.hypot(...channels.map(({ fit }) => fit.rmse)) / Math.sqrt(channels.length);
  return { cells: pixelsIn(runs), mean: NaN, standardDeviation: NaN, rmse, varianceExplained: NaN };
}

export function regionsCsv(figures: RegionFigures[]): Uint8Array {
  const measures = ['cells', 'mean', 'standardDeviation', 'rmse', 'varianceExplained'] as const;
  const rows = figures.map((region, index) => [
    index + 1,
    region.name,
    ...measures.map((measure) => region[measure]),
    region.rank,
    region.channels?.reduce((sum, { numbersStored }) => sum + numbersStored, 0),
  ]);
  return writeCsv([['label', 'name', ...measures, 'rank', 'numbersStored'], ...rows]);
}
