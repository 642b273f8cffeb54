import type { ImageFiles } from '../analysis/image/open.ts';
import type { ReportOptions } from '../analysis/image/report.ts';
import { fitImageFile } from '../workers/fit-image-file.ts';
import type { ImageFlags } from './fit-flags.ts';
import type { FitRequest, InputHandler } from './request.ts';

export const fitImageInput: InputHandler<ImageFlags> = (request) => {
  const { runner, settings, flags, onProgress } = request;
  const task = { ...imageFilesOf(request), settings, report: reportOptionsOf(flags) };
  return fitImageFile(runner, task, { onProgress });
};

/** The input of the job `read.imageAndMask`. */
export function imageFilesOf({
  input,
  mask,
  flags,
}: Pick<FitRequest<ImageFlags>, 'input' | 'mask' | 'flags'>): ImageFiles {
  const frame = flags.frame === undefined ? undefined : flags.frame - 1;
  return { input, mask, frame, maskLabels: flags.maskLabel, scaleMask: flags.scaleMask };
}

export function reportOptionsOf({ values, extent, export: extras }: ImageFlags): ReportOptions {
  return { values, extent, extras };
}
