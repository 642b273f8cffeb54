import { writeMaskPng } from '../../formats/write/png.ts';
import type { Fit, NumericArray } from '../../fpca/types.ts';
import { ARRAYS_FILE, writeArrays } from '../report/arrays.ts';
import { SUMMARY_FILE, type ResultFiles } from '../report/files.ts';
import { describeChannels, writeSummary } from '../report/summary.ts';
import { writeOutlinePicture } from '../select/outline-picture.ts';
import { writeCutOut } from '../image/cut-out.ts';
import { EXTRA_EXPORTS, type ExtraExportName } from '../image/extra-exports.ts';
import { automaticDifferenceRange } from '../image/layers.ts';
import { writeMask } from '../image/mask-export.ts';
import { writeLayer } from '../image/write-layer.ts';
import { predictImage, type Prediction } from '../image/prediction.ts';
import {
  measureRegions,
  REGIONS_FILE,
  regionsCsv,
  type MeasuredRegions,
} from '../image/region-figures.ts';
import type { FittedImage, ImageFit, LayerOptions } from '../image/types.ts';

export interface ReportOptions extends Pick<LayerOptions, 'values' | 'extent'> {
  extras?: ExtraExportName[];
  /** Gives the reconstruction's cut-out a smooth edge, as the original's always has. */
  smoothCutOut?: boolean;
  /** Crops the smooth cut-outs to the region. */
  crop?: boolean;
  /** For a COCO mask and a project. */
  imageName?: string;
  /** Warnings from reading the files. */
  notes?: string[];
  /** More arrays for arrays.npz, each with one plane for each channel. */
  layers?: Record<string, NumericArray[]>;
  /** More fields for summary.json. */
  summary?: object;
}

/** The files that the command line writes for an image, and that the app exports. */
export async function imageReport(
  source: FittedImage,
  {
    values,
    extent,
    extras = [],
    smoothCutOut,
    crop,
    imageName = '',
    notes = [],
    layers,
    summary,
  }: ReportOptions = {},
): Promise<ResultFiles> {
  const { image, regions, result } = source;
  const prediction = predictImage(source);
  const { region } = prediction;
  const measured = measureRegions(prediction, source);
  const differenceRange = automaticDifferenceRange(prediction);
  const layerFile = (options: LayerOptions): Promise<Uint8Array> =>
    writeLayer(prediction, { values, extent, differenceRange, ...options });
  const cutOut = (planes?: NumericArray[]): Promise<Uint8Array> =>
    writeCutOut(image, region, { values, crop }, planes);

  const files: ResultFiles = {
    [SUMMARY_FILE]: imageSummary(result, notes, { differenceRange, ...summary }, measured),
    'reconstruction.png': await layerFile({ layer: 'reconstruction', format: 'png' }),
    'difference.png': await layerFile({ layer: 'difference', format: 'png' }),
    'mask.png': writeMaskPng(region),
  };
  if (measured && (measured.figures.length > 1 || result.settings.regions)) {
    files[REGIONS_FILE] = regionsCsv(measured.figures);
  }
  for (const extra of extras.map((name) => EXTRA_EXPORTS[name])) {
    if (extra === EXTRA_EXPORTS.object) files[extra.file] = await cutOut();
    else if (extra === EXTRA_EXPORTS.cutout && smoothCutOut)
      files[extra.file] = await cutOut(prediction.fitted);
    else if ('layerOptions' in extra) files[extra.file] = await layerFile(extra.layerOptions);
    else if ('original' in extra) files[extra.file] = writeOutlinePicture(image, region);
    else if ('mask' in extra) {
      files[extra.file] = writeMask({ mask: region, regions, format: extra.mask, imageName });
    } else {
      const write = (await import('../project/files.ts'))[extra.writer];
      const project = {
        name: imageName,
        region: source.region,
        regions,
        settings: result.settings,
        result,
      };
      files[extra.file] = write({ ...project, source: { kind: 'image', image } });
    }
  }
  files[ARRAYS_FILE] = imageArrays(prediction, result, measured, layers);
  return files;
}

export function imageSummary(
  result: ImageFit,
  notes: string[],
  extra: object,
  measured?: MeasuredRegions,
): Uint8Array {
  const settings = { ...result.settings, kind: 'image' } as const;
  const warnings = [...notes, ...(measured?.notes ?? []), ...result.warnings];
  const regions = measured?.figures.map(({ channels, ...figures }) => ({
    ...figures,
    channels: channels && describeChannels(channels),
  }));
  return writeSummary(
    { ...result, settings, warnings },
    { colourAxes: result.colourAxes, ...extra, regions },
  );
}

export function imageArrays(
  { image, region, fitted }: Prediction,
  result: ImageFit,
  measured?: MeasuredRegions,
  layers?: ReportOptions['layers'],
): Uint8Array {
  const fitsOf = ({ channels }: ImageFit): Fit[] => channels.map(({ fit }) => fit);
  return writeArrays({
    region: region.data,
    labels: measured?.labels,
    fits: fitsOf(result),
    parts: result.parts?.map((part) => ({ label: part.index + 1, fits: fitsOf(part) })),
    layers: { observed: image.channels.map((channel) => channel.values), fitted, ...layers },
  });
}
