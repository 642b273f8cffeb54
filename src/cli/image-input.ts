import { basename, dirname, resolve } from 'node:path';
import type { ImageFiles } from '../analysis/image/open.ts';
import type { ReportOptions } from '../analysis/export/image-report.ts';
import type { InputFile } from '../analysis/report/files.ts';
import { fitImageFile } from '../workers/fit-image-file.ts';
import { readInput } from './disk.ts';
import { extrasOf, type ImageFlags } from './fit-flags.ts';
import type { FitRequest, InputHandler } from './request.ts';

export const fitImageInput: InputHandler<ImageFlags> = (request) => {
  const { runner, settings, flags, onProgress } = request;
  const task = { ...imageFilesOf(request), settings, report: reportOptionsOf(flags) };
  return fitImageFile(runner, task, { onProgress });
};

/** Masks of one name are told apart by their folders, as `left/a.png` and `right/a.png`. */
export function readMaskFiles(paths: string[]): InputFile[] {
  const files = paths.map((path) => readInput(path));
  return files.map((file, index) => {
    if (files.every((other) => other === file || other.name !== file.name)) return file;
    return { ...file, name: `${basename(dirname(resolve(paths[index])))}/${file.name}` };
  });
}

/** The input of the job `read.imageAndMask`. */
export function imageFilesOf({
  input,
  masks,
  flags,
}: Pick<FitRequest<ImageFlags>, 'input' | 'masks' | 'flags'>): ImageFiles {
  const { maskLabel: maskLabels, scaleMask, maskOrder, maskOrientation } = flags;
  const frame = flags.frame === undefined ? undefined : flags.frame - 1;
  return {
    input,
    masks,
    frame,
    selection: flags.select,
    maskLabels,
    scaleMask,
    apart: flags.regions === 'apart',
    maskOrder,
    maskOrientation,
  };
}

export function reportOptionsOf(flags: ImageFlags): ReportOptions {
  const { values, extent, crop, select } = flags;
  return { values, extent, crop, smoothCutOut: Boolean(select || crop), extras: extrasOf(flags) };
}
