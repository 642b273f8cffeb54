import type { Settings } from '../../fpca/types.ts';
import type { ChannelFit, ImageFit } from './types.ts';

export function assembleImageFit(
  settings: Settings,
  channels: ChannelFit[],
  fitSeconds: number,
): ImageFit {
  const pixels = channels[0].fit.cells;
  return { settings, channels, pixels, fitSeconds, warnings: warningsOf(channels) };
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
