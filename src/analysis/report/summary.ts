import { appliesTo, resolveSettings, type SettingName } from '../../fpca/settings.ts';
import type { Fit, Settings } from '../../fpca/types.ts';
import { writeJson } from './files.ts';

const FORMAT_VERSION = 1;

export interface SummarySource {
  settings: Settings;
  warnings: string[];
  fitSeconds: number;
  channels: {
    name: string;
    fit: Fit;
    explainedByComponent?: number[];
    psnr?: number;
    numbersStored?: number;
  }[];
}

/** The bytes of summary.json. `extra` adds fields of its own at the top level. */
export function writeSummary(source: SummarySource, extra: object = {}): Uint8Array {
  const settings = resolveSettings(source.settings);
  const used = Object.entries(settings).filter(([name]) =>
    appliesTo(name as SettingName, settings.kind),
  );
  const summary = {
    formatVersion: FORMAT_VERSION,
    settings: Object.fromEntries(used),
    warnings: source.warnings,
    fitSeconds: source.fitSeconds,
    ...extra,
    channels: describeChannels(source.channels),
  };
  return writeJson(summary);
}

export function describeChannels(channels: SummarySource['channels']): object[] {
  return channels.map(({ name, fit, explainedByComponent, psnr, numbersStored }) => ({
    name,
    rank: fit.rank,
    referenceRank: fit.referenceRank,
    cells: fit.cells,
    deviance: fit.deviance,
    explained: fit.explained,
    explainedByComponent,
    rmse: fit.rmse,
    psnr,
    numbersStored,
    dispersion: fit.dispersion,
    dispersionSource: fit.dispersionSource,
    shape: fit.shape,
    tether: fit.tether,
    converged: fit.converged,
    criterion: fit.criterion,
    curve: fit.curve,
  }));
}
