import { assembleImageFit, describeChannel } from '../analysis/image/assemble.ts';
import { areIndependent, searchColours } from '../analysis/image/colour-search.ts';
import type { ChannelOutput, ChannelProblem } from '../analysis/image/fit-channel.ts';
import { previewKind } from '../analysis/image/preview-kind.ts';
import type { ChannelFit, ImageFit, ImageProblem } from '../analysis/image/types.ts';
import type { Image } from '../formats/image.ts';
import { resolveSettings } from '../fpca/settings.ts';
import type { JobProgress } from './job.ts';
import { keep, type Keepable } from './keep.ts';
import type { JobInput, JobOutput } from './registry.ts';
import type { RunControl, Runner } from './runner.ts';

/** Below this, splitting one channel over threads gains less than fitting channels side by side. */
const SPLIT_FROM_PIXELS = 500_000;
/** From this on, three channels side by side would take too much memory. */
export const LARGE_PIXELS = 4_000_000;
/** The share of the progress still to come that each kind of step stands for. */
const PROGRESS = { survey: 0.25, bounds: 0.5, final: 0.9 };

type ChannelJob = 'image.fitChannel' | 'image.surveyChannel' | 'image.fitChannelRanks';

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
  const { image, settings } = problem;
  const colourAxes =
    settings.colour === 'decorrelated' && image.channels.length > 1
      ? await runner.run('image.principalColours', keptProblem(problem), { signal: options.signal })
      : undefined;
  const channels = await fitChannels(runner, problem, channelInputs(problem, colourAxes), options);
  return assembleImageFit(settings, channels, (performance.now() - started) / 1000, colourAxes);
}

/** A quick stand-in for the fit, if there is one worth showing. */
export async function previewImage(
  runner: Runner,
  problem: ImageProblem,
  { signal, previous }: Pick<FitImageOptions, 'signal' | 'previous'>,
): Promise<ImageFit | undefined> {
  const { image, settings } = problem;
  const preview = previewKind(image, settings, previous);
  if (!preview) return undefined;
  const started = performance.now();
  const colourAxes = preview === 'warm' ? previous?.colourAxes : undefined;
  const inputs = channelInputs(problem, colourAxes).map((input, channel) => ({
    ...input,
    preview,
    previous: previous?.channels.at(previous.colourAxes && !colourAxes ? 0 : channel)?.fit,
  }));
  // Urgent, so as not to wait for the fit that it replaces to stop.
  const outputs = await runner.map('image.previewChannel', inputs, { signal, urgent: true });
  if (!outputs.every((output) => output !== null)) return undefined;
  const seconds = (performance.now() - started) / 1000;
  return { ...assembleImageFit(settings, outputs.map(describe), seconds, colourAxes), preview };
}

/** Channels whose ranks depend on each other take each step of the search together. */
async function fitChannels(
  runner: Runner,
  { image, settings }: ImageProblem,
  inputs: Keepable<ChannelProblem>[],
  { signal, onProgress }: RunControl,
): Promise<ChannelFit[]> {
  let progress = 0;
  function step<Name extends ChannelJob>(
    name: Name,
    parts: Keepable<JobInput<Name>>[],
    share: number,
  ): Promise<JobOutput<Name>[]> {
    const [from, span] = [progress, share * (1 - progress)];
    progress += span;
    return runOnChannels(runner, image, name, parts, {
      signal,
      onProgress: (part) => onProgress?.({ ...part, fraction: from + span * part.fraction }),
    });
  }

  const resolved = resolveSettings(settings);
  if (areIndependent(resolved, inputs.length)) {
    return (await step('image.fitChannel', inputs, 1)).map(describe);
  }
  const surveys = await step('image.surveyChannel', inputs, PROGRESS.survey);
  const aim = { ...resolved, peak: surveys[0].peak };
  const search = searchColours(
    surveys.map(({ fits }) => fits),
    aim,
  );
  let next = search.next();
  while (!next.done) {
    const orders = next.value;
    const parts = orders.flatMap((order, at) => (order ? [{ ...inputs[at], order }] : []));
    const share = parts.every(({ order }) => order.isFinal) ? PROGRESS.final : PROGRESS.bounds;
    const outputs = await step('image.fitChannelRanks', parts, share);
    next = search.next(orders.map((order) => (order && outputs.shift()?.fits) ?? []));
  }
  return next.value.map((fits, at) => describe({ ...surveys[at], fits }));
}

/** Whole channels run side by side while they fill the threads; each one left over is split. */
async function runOnChannels<Name extends ChannelJob>(
  runner: Runner,
  image: Image,
  name: Name,
  inputs: Keepable<JobInput<Name>>[],
  { signal, onProgress }: RunControl,
): Promise<JobOutput<Name>[]> {
  const count = inputs.length;
  const whole = wholeChannels(image, count, runner.threads);
  const reportOn =
    (first: number, length: number) =>
    (progress: JobProgress): void =>
      onProgress?.({ ...progress, fraction: (first + length * progress.fraction) / count });

  const outputs = await runner.map(name, inputs.slice(0, whole), {
    signal,
    onProgress: reportOn(0, whole),
  });
  for (const input of inputs.slice(whole)) {
    const options = { signal, onProgress: reportOn(outputs.length, 1), split: true };
    outputs.push(await runner.run(name, input, options));
  }
  return outputs;
}

function wholeChannels({ width, height }: Image, count: number, threads: number): number {
  if (width * height >= LARGE_PIXELS && threads > 2) return 0;
  return count > 1 && width * height < SPLIT_FROM_PIXELS ? count : count - (count % threads);
}

function describe({ name, peak, fits }: ChannelOutput): ChannelFit {
  return describeChannel(name, peak, fits);
}

function keptProblem({ image, region, settings }: ImageProblem): Keepable<ImageProblem> {
  return { image: keep(image), region: region && keep(region), settings };
}

function channelInputs(problem: ImageProblem, colourAxes?: number[][]): Keepable<ChannelProblem>[] {
  return problem.image.channels.map((_, channel) => ({
    ...keptProblem(problem),
    channel,
    colourAxes,
  }));
}
