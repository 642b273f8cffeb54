import type { ChannelFit, ImageFit, RegionFit } from './types.ts';

/** The result of fitting regions apart, with figures for all of them. */
export function poolFits(parts: RegionFit[]): Omit<ImageFit, 'warnings'> {
  const [{ settings, channels }] = parts;
  return {
    settings,
    channels: channels.map((_, c) => poolChannel(parts.map((part) => part.channels[c]))),
    pixels: parts.reduce((sum, { pixels }) => sum + pixels, 0),
    fitSeconds: parts.reduce((sum, { fitSeconds }) => sum + fitSeconds, 0),
    parts,
  };
}

function poolChannel(channels: ChannelFit[]): ChannelFit {
  const total = (of: (channel: ChannelFit) => number): number =>
    channels.reduce((sum, channel) => sum + of(channel), 0);
  const cells = total(({ fit }) => fit.cells);
  const mean = (of: (channel: ChannelFit) => number): number =>
    total((channel) => channel.fit.cells * of(channel)) / cells;
  const deviance = total(({ fit }) => fit.deviance);
  const nullDeviance = total(({ fit }) => fit.nullDeviance);
  const highest = channels.reduce((best, channel) =>
    channel.fit.rank > best.fit.rank ? channel : best,
  );
  return {
    name: highest.name,
    psnr: -10 * Math.log10(mean(({ psnr }) => 10 ** (-psnr / 10))),
    numbersStored: total(({ numbersStored }) => numbersStored),
    fit: {
      ...highest.fit,
      cells,
      deviance,
      nullDeviance,
      explained:
        nullDeviance > 0 ? Math.max(0, 1 - deviance / nullDeviance) : highest.fit.explained,
      rmse: Math.sqrt(mean(({ fit }) => fit.rmse ** 2)),
      dispersion: mean(({ fit }) => fit.dispersion),
      degreesOfFreedom: total(({ fit }) => fit.degreesOfFreedom),
      converged: channels.every(({ fit }) => fit.converged),
      curve: [],
    },
  };
}
