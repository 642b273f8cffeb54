import type { Fit } from '../src/index.ts';

/** A line of the benchmark's table. */
export interface Row {
  work: string;
  seconds?: number;
  /** The quality reached, or the figure itself where that is no time. */
  reached?: string;
  target?: { text: string; isMet: boolean };
}

/** Yields its rows as they are measured. `yardstick` is Y, in seconds. */
export type Section = (yardstick: number) => AsyncGenerator<Row>;

export function inYardsticks(ratio: number): string {
  const short = (number: number) => Number(number.toPrecision(number < 100 ? 2 : 3));
  return ratio < 1 ? `Y/${short(1 / ratio)}` : `${short(ratio)}Y`;
}

/** A time, against a target of `limit` times Y that counts only if the result `isGood`. */
export function against(seconds: number, limit: number, yardstick: number, isGood = true) {
  const target = { text: inYardsticks(limit), isMet: isGood && seconds <= limit * yardstick };
  return { seconds, target };
}

export function quality({
  family,
  rank,
  rmse,
  explained,
}: Pick<Fit, 'family' | 'rank' | 'rmse' | 'explained'>): string {
  const measure =
    family === 'normal' ? `RMSE ${rmse.toFixed(3)}` : `${(100 * explained).toFixed(2)}% explained`;
  return `rank ${rank}, ${measure}`;
}

/** The ranks of an image's channels, and their RMSE together. */
export function qualityOfChannels(fits: Pick<Fit, 'rank' | 'rmse'>[]): string {
  const ranks = fits.map(({ rank }) => rank);
  const rank = new Set(ranks).size > 1 ? `ranks ${ranks.join(', ')}` : `rank ${ranks[0]}`;
  const rmse = Math.hypot(...fits.map(({ rmse }) => rmse)) / Math.sqrt(fits.length);
  return `${rank}, RMSE ${rmse.toFixed(3)}`;
}
