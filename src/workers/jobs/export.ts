import { automaticDifferenceRange } from '../../analysis/image/layers.ts';
import { writeLayer } from '../../analysis/image/write-layer.ts';
import { predictImage } from '../../analysis/image/prediction.ts';
import {
  measureRegions,
  regionsCsv,
  type RegionFigures,
} from '../../analysis/image/region-figures.ts';
import {
  imageArrays,
  imageReport,
  imageSummary,
  type ReportOptions,
} from '../../analysis/export/image-report.ts';
import type { FittedImage, LayerOptions } from '../../analysis/image/types.ts';
import type { ResultFiles } from '../../analysis/report/files.ts';
import { writeZip } from '../../formats/zip.ts';
import { handOver } from '../job.ts';

export { writeMask as mask } from '../../analysis/image/mask-export.ts';

export async function layer(input: FittedImage & { options: LayerOptions }): Promise<Uint8Array> {
  return handOver(await writeLayer(predictImage(input), input.options));
}

export async function report(
  input: FittedImage & { options?: ReportOptions },
): Promise<ResultFiles> {
  return handOver(await imageReport(input, input.options));
}

export async function zippedReport(
  input: FittedImage & { options?: ReportOptions },
): Promise<Uint8Array> {
  return handOver(writeZip(await imageReport(input, input.options)));
}

export function summary(input: FittedImage): Uint8Array {
  const prediction = predictImage(input);
  const extra = { differenceRange: automaticDifferenceRange(prediction) };
  return imageSummary(input.result, input.image.notes, extra, measureRegions(prediction, input));
}

export function arrays(input: FittedImage): Uint8Array {
  const prediction = predictImage(input);
  return handOver(imageArrays(prediction, input.result, measureRegions(prediction, input)));
}

export function regionFigures(input: FittedImage): RegionFigures[] {
  return measureRegions(predictImage(input), input)?.figures ?? [];
}

export function regionFiguresCsv(input: FittedImage): Uint8Array {
  return regionsCsv(regionFigures(input));
}
