import { checkStackLimits, numbered } from '../../formats/stacks/grid.ts';
import { InputError } from '../../fpca/errors.ts';
import { resolveSettings } from '../../fpca/settings.ts';
import { Pacer } from '../../fpca/solver/pacer.ts';
import type { Size } from '../../region/geometry.ts';
import { fillStack } from './fill/fill-stack.ts';
import { fitStack } from './fit-stack.ts';
import { gatherScores, planFolds, scoreFold, type FrameScore } from './held-out.ts';
import type { StackResult, StackSettings } from './types.ts';

/** Every array is row-major, of `width * height` pixels. */
export interface StackData extends Size {
  /** NaN and infinite values are gaps. */
  frames: ArrayLike<number>[];
  /** Non-zero where a pixel is to be fitted. Default: everywhere. */
  region?: ArrayLike<number>;
}

export interface StackOptions extends StackSettings {
  /** Also fill the gaps. */
  fill?: boolean;
  /** Also score each frame against a basis fitted without it. */
  heldOut?: boolean;
  signal?: AbortSignal;
}

/** PCA across frames, for the library. */
export async function analyseStack(
  data: StackData,
  options: StackOptions = {},
): Promise<StackResult> {
  const { width, height } = data;
  const { rank, centre } = options;
  resolveSettings({ rank, centre });
  if (typeof rank === 'string')
    throw new InputError('A stack’s rank must be a number, or be left out.');
  const arrays = [...(data.frames ?? []), ...(data.region ? [data.region] : [])];
  if (!data.frames?.length || arrays.some(({ length }) => length !== width * height)) {
    throw new InputError('Give a width, a height and frames, each of width times height values.');
  }
  checkStackLimits(data, data.frames.length, 'Give fewer frames, or smaller ones.');
  const frames = data.frames.map((frame) => {
    const values = new (frame instanceof Float32Array ? Float32Array : Float64Array)(frame.length);
    for (let i = 0; i < values.length; i++) values[i] = Number.isFinite(frame[i]) ? frame[i] : NaN;
    return values;
  });
  const stack = { width, height, frames, names: numbered('Frame', frames.length), joined: false };
  const inside = data.region && Uint8Array.from(data.region, (value) => Number(Boolean(value)));
  const region = inside ? { width, height, data: inside } : null;

  const pacer = new Pacer(options.signal);
  const fit = await pacer.finish(fitStack(stack, region, { rank, centre }));
  const fill = options.fill ? await pacer.finish(fillStack(stack, region)) : undefined;
  const folds: FrameScore[][] = [];
  for (const fold of options.heldOut ? planFolds(fit) : []) {
    folds.push(await pacer.finish(scoreFold(stack, fold)));
  }
  return { fit, fill, heldOut: gatherScores(stack, folds) };
}
