import { fillImage } from '../workers/fill-image.ts';
import { fitRegions } from '../workers/fit-regions.ts';
import { keep } from '../workers/keep.ts';
import type { RunOptions } from '../workers/runner.ts';
import type { ImageFlags } from './fit-flags.ts';
import { imageFilesOf, reportOptionsOf } from './image-input.ts';
import type { InputHandler } from './request.ts';

/** `fpca fit --fill`: the usual fit, and a fill of the region's holes. */
export const fillInput: InputHandler<ImageFlags> = async (request) => {
  const { input, runner, settings, flags } = request;
  const half = (done: number): RunOptions => ({
    onProgress: (progress) =>
      request.onProgress({ ...progress, fraction: (done + progress.fraction) / 2 }),
  });
  const { image, region, regions, notes } = await runner.run(
    'read.imageAndMask',
    imageFilesOf(request),
  );
  const fill = await fillImage(runner, image, { kind: 'holes', region }, half(0));
  const result = await fitRegions(runner, { image, region, regions, settings }, half(1));
  const options = { ...reportOptionsOf(flags), notes, imageName: input.name };
  return runner.run('fill.report', { image: keep(image), region, regions, result, fill, options });
};
