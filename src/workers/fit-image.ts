import type { ChannelProblem } from '../analysis/image/fit-channel.ts';
import { previewKind } from '../analysis/image/preview-kind.ts';
import type { ChannelFit, ImageFit, ImageProblem } from '../analysis/image/types.ts';
import { assembleImageFit } from '../analysis/image/assemble.ts';
import type { Image } from '../formats/image.ts';
import type { JobProgress } from './job.ts';
import { keep, type Keepable } from './keep.ts';
import type { RunControl, Runner } from './runner.ts';

/** Below this, splitting one channel over threads gains less than fitting channels side by side. */
const SPLIT_FROM_PIXELS = 500_000;
/** From this on, three channels side by side would take too much memory. */
const LARGE_PIXELS = 4_000_000;

export interface FitImageOptions extends RunControl {
  /** Called at most once, before the fit starts, with a quick stand-in. The fit waits for what it returns. */
  onPreview?: (preview: ImageFit) => unknown;
  /** An earlier result for the same image, from which the preview can start. */
  previous?: ImageFit;
}

/** Fits each channel of an image, on all the runner's threads. */
export async function fitImage(
  runner: Runner,
  problem: ImageProblem,
  options: FitImageOptions = {},
): Promise<ImageFit> {
  if (options.onPreview) {
    const preview = await previewImage(runner, problem, options);
    if (preview) await options.onPreview(preview);
  }
  const started = performance.now();
  const channels = await fitChannels(runner, problem, options);
  return assembleImageFit(problem.settings, channels, (performance.now() - started) / 1000);
}

async function previewImage(
  runner: Runner,
  problem: ImageProblem,
  { signal, previous }: FitImageOptions,
): Promise<ImageFit | undefined> {
  const { image, settings } = problem;
  const preview = previewKind(image, settings, previous);
  if (!preview) return undefined;
  const started = performance.now();
  const inputs = channelInputs(problem).map((input, channel) => ({
    ...input,
    preview,
    previous: previous?.channels.at(channel)?.fit,
  }));
  // Urgent, so as not to wait for the fit that it replaces to stop.
  const channels = await runner.map('image.previewChannel', inputs, { signal, urgent: true });
  if (!channels.every((channel) => channel !== null)) return undefined;
  return { ...assembleImageFit(settings, channels, (performance.now() - started) / 1000), preview };
}

/** Whole channels run side by side while they fill the threads; each one left over is split. */
async function fitChannels(
  runner: Runner,
  problem: ImageProblem,
  { signal, onProgress }: FitImageOptions,
): Promise<ChannelFit[]> {
  const inputs = channelInputs(problem);
  const count = inputs.length;
  const whole = wholeChannels(problem.image, runner.threads);
  const reportOn =
    (first: number, length: number) =>
    (progress: JobProgress): void =>
      onProgress?.({ ...progress, fraction: (first + length * progress.fraction) / count });

  const channels = await runner.map('image.fitChannel', inputs.slice(0, whole), {
    signal,
    onProgress: reportOn(0, whole),
  });
  for (const input of inputs.slice(whole)) {
    const options = { signal, onProgress: reportOn(channels.length, 1), split: true };
    channels.push(await runner.run('image.fitChannel', input, options));
  }
  return channels;
}

function wholeChannels({ width, height, channels: { length } }: Image, threads: number): number {
  if (width * height >= LARGE_PIXELS && threads > 2) return 0;
  return length > 1 && width * height < SPLIT_FROM_PIXELS ? length : length - (length % threads);
}

function channelInputs({ image, region, settings }: ImageProblem): Keepable<ChannelProblem>[] {
  return image.channels.map((_, channel) => ({
    image: keep(image),
    region: region && keep(region),
    settings,
    channel,
  }));
}
