import type { NumericArray } from '../fpca/types.ts';
import type { Display } from './image.ts';

/**
 * The channels that are shown: one as grey, or three as red, green and blue. Of two, the first is
 * green and the second magenta, as in microscopy. Of more than three, the first three.
 */
export function shownChannels<T>(channels: T[]): T[] {
  return channels.length === 2 ? [channels[1], channels[0], channels[1]] : channels.slice(0, 3);
}

/** The levels on screen of one plane for each channel: grey, or red, green and blue. */
export function shownLevels(
  planes: NumericArray[],
  { window: [low, high], inverted, lut }: Pick<Display, 'window' | 'inverted' | 'lut'>,
): Uint8ClampedArray<ArrayBuffer>[] {
  const span = high - low || 1;
  if (!lut) {
    const [origin, gain] = inverted ? [high, -255 / span] : [low, 255 / span];
    return shownChannels(planes).map((plane) => {
      const levels = new Uint8ClampedArray(plane.length);
      for (let i = 0; i < plane.length; i++) levels[i] = (plane[i] - origin) * gain;
      return levels;
    });
  }
  const [plane] = planes;
  const table = inverted ? lut.map((level) => 255 - level) : lut;
  const last = lut.length / 3 - 1;
  const isGrey = lut.every((level, i) => level === lut[i - (i % 3)]);
  return (isGrey ? [0] : [0, 1, 2]).map((colour) => {
    const levels = new Uint8ClampedArray(plane.length);
    for (let i = 0; i < plane.length; i++) {
      const place = ((plane[i] - low) * last) / span;
      levels[i] = table[3 * (place > 0 ? (place < last ? (place + 0.5) | 0 : last) : 0) + colour];
    }
    return levels;
  });
}
