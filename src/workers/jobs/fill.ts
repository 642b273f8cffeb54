import * as exporting from '../../analysis/fill/export.ts';
import * as filling from '../../analysis/fill/fill.ts';
import { cropSubject, type Crop, type Subject } from '../../analysis/fill/crop.ts';
import { splitIntoHoles, type Hole } from '../../analysis/fill/holes.ts';
import { modelPatch, placePatch, type Patch } from '../../analysis/fill/patch.ts';
import { previewWindows, type PreviewMethod } from '../../analysis/fill/preview.ts';
import * as reporting from '../../analysis/fill/report.ts';
import type { Windows } from '../../analysis/fill/windows.ts';
import { writeLayer } from '../../analysis/image/write-layer.ts';
import type { ReportOptions } from '../../analysis/export/image-report.ts';
import type { FittedImage, LayerOptions } from '../../analysis/image/types.ts';
import type { ResultFiles } from '../../analysis/report/files.ts';
import type { Image } from '../../formats/image.ts';
import type { Factors } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { handOver, type JobContext } from '../job.ts';

export function crop(input: { image: Image; subject: Subject }): Crop {
  return handOver(cropSubject(input.image, input.subject));
}

export function findHoles(input: { crop: Crop }): Hole[] {
  return handOver(splitIntoHoles(input.crop.missing));
}

export function fillHole(
  input: { crop: Crop; hole: Hole },
  { signal, onProgress }: JobContext,
): Promise<filling.FilledHole> {
  return filling.fillHole(input.crop, input.hole, { signal, onProgress });
}

export function assembleFill(input: { crop: Crop; holes: filling.FilledHole[] }): reporting.Fill {
  return reporting.assembleFill(input.crop, input.holes);
}

export function assembleModel(input: { crop: Crop; fits: Factors[] }): Patch {
  return handOver(modelPatch(input.crop, input.fits));
}

export async function preview(input: {
  image: Image;
  windows: Windows;
  method: PreviewMethod;
}): Promise<Patch> {
  return handOver(await previewWindows(input.image, input.windows, input.method));
}

export function objectMask(input: { image: Image; patch: Patch; threshold: number | null }): Mask {
  return handOver(exporting.objectMask(input.image, input.patch, input.threshold));
}

export function layer(input: {
  image: Image;
  patch: Patch;
  options: LayerOptions;
}): Promise<Uint8Array> {
  return writeLayer(placePatch(input.image, input.patch), input.options);
}

export async function report(
  input: FittedImage & { fill: reporting.Fill; options: ReportOptions },
): Promise<ResultFiles> {
  return handOver(await reporting.fillReport(input, input.fill, input.options));
}
