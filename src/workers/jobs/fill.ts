import * as exporting from '../../analysis/fill/export.ts';
import * as filling from '../../analysis/fill/fill.ts';
import { frameSubject, type Frame, type Subject } from '../../analysis/fill/frame.ts';
import { splitIntoHoles, type Hole } from '../../analysis/fill/holes.ts';
import { modelPatch, placePatch, type Patch } from '../../analysis/fill/patch.ts';
import { previewWindows, type PreviewMethod } from '../../analysis/fill/preview.ts';
import * as reporting from '../../analysis/fill/report.ts';
import type { Windows } from '../../analysis/fill/windows.ts';
import { writePicture } from '../../analysis/image/picture.ts';
import type { ReportOptions } from '../../analysis/image/report.ts';
import type { FittedImage, PictureOptions } from '../../analysis/image/types.ts';
import type { ResultFiles } from '../../analysis/report/files.ts';
import type { Image } from '../../formats/image.ts';
import type { Factors } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import { handOver, type JobContext } from '../job.ts';

export function frame(input: { image: Image; subject: Subject }): Frame {
  return handOver(frameSubject(input.image, input.subject));
}

export function findHoles(input: { frame: Frame }): Hole[] {
  return handOver(splitIntoHoles(input.frame.missing));
}

export function fillHole(
  input: { frame: Frame; hole: Hole },
  { signal, onProgress }: JobContext,
): Promise<filling.FilledHole> {
  return filling.fillHole(input.frame, input.hole, { signal, onProgress });
}

export function assembleFill(input: { frame: Frame; holes: filling.FilledHole[] }): reporting.Fill {
  return reporting.assembleFill(input.frame, input.holes);
}

export function assembleModel(input: { frame: Frame; fits: Factors[] }): Patch {
  return handOver(modelPatch(input.frame, input.fits));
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

export function cutOut(input: {
  image: Image;
  mask: Mask;
  look: exporting.CutOutLook;
}): Promise<Uint8Array> {
  return exporting.writeCutOut(input.image, input.mask, input.look);
}

export function picture(input: {
  image: Image;
  patch: Patch;
  options: PictureOptions;
}): Promise<Uint8Array> {
  return writePicture(placePatch(input.image, input.patch), input.options);
}

export async function report(
  input: FittedImage & { fill: reporting.Fill; options: ReportOptions },
): Promise<ResultFiles> {
  return handOver(await reporting.fillReport(input, input.fill, input.options));
}
