import { extentOf } from '../../fpca/data/freedom.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import type { ChannelFit, ImageFit } from './types.ts';

/** Adds the read-outs. `peak` is the span of the image's values. */
export function describeChannel(name: string, peak: number, fit: Fit): ChannelFit {
  const { rows, columns } = extentOf(fit);
  const perColumn = { simple: 0, covariance: 1, correlation: 2 }[fit.model];
  const numbersStored = fit.rank * rows + (fit.rank + perColumn) * columns;
  return { name, fit, psnr: 20 * Math.log10(peak / fit.rmse), numbersStored };
}

export function assembleImageFit(
  settings: Settings,
  channels: ChannelFit[],
  fitSeconds: number,
  colourAxes?: number[][],
): ImageFit {
  const pixels = channels[0].fit.cells;
  return {
    settings,
    channels,
    pixels,
    fitSeconds,
    warnings: warningsOf(channels),
    ...(colourAxes && { colourAxes }),
  };
}

/** A warning that every channel raises is given once; the others name their channel. */
function warningsOf(channels: ChannelFit[]): string[] {
  const isShared = (message: string): boolean =>
    channels.every(({ fit }) => fit.warnings.some((warning) => warning.message === message));
  const messages = channels.flatMap(({ name, fit }) =>
    fit.warnings.map(({ message }) => (isShared(message) ? message : `In ${name}: ${message}`)),
  );
  return [...new Set(messages)];
}
