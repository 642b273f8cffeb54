import type { Frame } from '../image.ts';

type Range = [number, number];

const SAMPLE_SIZE = 100_000;
/** The share of values left beyond each end of the window. */
const TAIL = 0.001;
/** An image that would stay below this level, such as one of labels, is stretched. */
const NEARLY_BLACK = 32;

interface Values {
  /** Taken only if it is needed. */
  sample(): Float64Array;
  /** The lowest and the highest. */
  span: Range;
  isColour: boolean;
}

/** The values that are first shown as black and as white. `own` is the file's own window. */
export function firstWindow(values: Values, range: Range, own: Range | undefined): Range {
  const [lowest, highest] = values.span;
  if (own && own[0] < own[1] && own[0] < highest && own[1] > lowest) return own;
  if (lowest === highest) return range;
  if (range[0] === 0 && range[1] === 255) return highest < NEARLY_BLACK ? [0, highest] : range;
  const sample = values.sample();
  const [low, high] = percentiles(sample);
  const isPhoto = values.isColour && range[0] === 0 && high > range[1] / 2;
  if (isPhoto) return range;
  if (high === range[1] && high > 255) {
    // Saturated values show as white with any window, and must not darken the rest.
    const rest = percentiles(sample.subarray(0, sample.indexOf(high)));
    if (rest[0] < rest[1] && rest[1] < (low + high) / 2) return rest;
  }
  return low < high ? [low, high] : [lowest, highest];
}

/** Some of the valid values, in order. */
export function sampleOf(frames: Frame[]): Float64Array {
  const sample: number[] = [];
  for (const { channels, alpha } of frames) {
    for (const { values } of channels) {
      // An odd step does not keep to the same columns of an image of even width.
      const step = Math.floor((values.length * channels.length * frames.length) / SAMPLE_SIZE) | 1;
      for (let i = 0; i < values.length; i += step) {
        if (Number.isFinite(values[i]) && alpha?.[i] !== 0) sample.push(values[i]);
      }
    }
  }
  return Float64Array.from(sample).sort();
}

function percentiles(sorted: Float64Array): Range {
  const skipped = Math.floor(sorted.length * TAIL);
  return [sorted[skipped], sorted[sorted.length - 1 - skipped]];
}
