import type { Factors } from '../../fpca/types.ts';
import type { ImageFit } from './types.ts';

/**
 * What predicts each of the image's own channels, from at most `rank` components of each fit.
 * Principal colours are turned back by joining their components, so these factors are not orthogonal.
 */
export function channelFactors(
  { channels, colourAxes }: Pick<ImageFit, 'channels' | 'colourAxes'>,
  rank = Infinity,
): Factors[] {
  const fits = channels.map(({ fit }) => fit);
  if (!colourAxes) return fits.map((fit) => truncated(fit, rank));
  const joined = join(fits, rank);
  return fits.map((_, channel) => {
    const weights = colourAxes.map((axis) => axis[channel]);
    const d = fits.flatMap((fit, at) =>
      [...fit.d.subarray(0, rank)].map((size) => weights[at] * size),
    );
    const intercept = joined.intercept.map((_, column) =>
      fits.reduce((sum, fit, at) => sum + weights[at] * fit.intercept[column], 0),
    );
    return { ...joined, d: Float64Array.from(d), intercept };
  });
}

export function truncated(fit: Factors, rank = Infinity): Factors {
  return fit.rank > rank ? join([fit], rank) : fit;
}

/** The leading components of several fits side by side, with the columns' scales taken into `v`. */
function join(fits: Factors[], most: number): Factors {
  const { rows, columns } = fits[0];
  const rank = fits.reduce((sum, fit) => sum + Math.min(most, fit.rank), 0);
  const [u, d, v] = [rows, 1, columns].map((lines) => new Float64Array(lines * rank));
  let first = 0;
  for (const fit of fits) {
    const kept = Math.min(most, fit.rank);
    d.set(fit.d.subarray(0, kept), first);
    for (let row = 0; row < rows; row++) {
      u.set(fit.u.subarray(row * fit.rank, row * fit.rank + kept), row * rank + first);
    }
    for (let column = 0; column < columns; column++) {
      for (let r = 0; r < kept; r++) {
        v[column * rank + first + r] = fit.scale[column] * fit.v[column * fit.rank + r];
      }
    }
    first += kept;
  }
  return { ...fits[0], rank, u, d, v, scale: new Float64Array(columns).fill(1) };
}

export type Part = Factors & { runs: Uint32Array };

/** What predicts one of an image's channels. With `parts`, each region has factors of its own. */
export type ChannelModel = Factors & { parts?: Part[] };

/** From at most `rank` components of each fit. */
export function channelModels(result: ImageFit, rank?: number): ChannelModel[] {
  const parts = result.parts?.map((part) => ({
    runs: part.runs,
    channels: channelFactors(part, rank),
  }));
  return channelFactors(result, rank).map((factors, channel) => ({
    ...factors,
    parts: parts?.map(({ runs, channels }) => ({ ...channels[channel], runs })),
  }));
}
