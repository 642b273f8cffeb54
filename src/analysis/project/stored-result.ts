import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import type { StoredFit, StoredResult } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';
import { dispersionSourceOf } from '../../fpca/settings.ts';
import type { Fit, NumericArray, Settings } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import { poolFits } from '../image/pool-fits.ts';
import type { ImageFit } from '../image/types.ts';
import { packRuns, unpackRuns } from './stored-region.ts';

type Precision = 'single' | 'double';

interface Expected {
  size: Size;
  channels: number;
  settings: Settings;
}

export function packResult(
  parts: BundleWriter,
  result: ImageFit,
  precision: Precision = 'double',
): StoredResult {
  if (!result.parts) return packChannels(parts, 'fit', result, precision);
  const { rows: height, columns: width } = result.channels[0].fit;
  return {
    // The figures of all the regions are worked out again from those of each.
    ...packChannels(parts, 'fit', { ...result, channels: [] }, precision),
    parts: result.parts.map(({ index, runs, ...own }) => {
      const folder = `fit/region-${index + 1}`;
      const stored = packRuns(parts, `${folder}/runs`, runs, { width, height });
      return { ...packChannels(parts, folder, own, precision), index, runs: stored };
    }),
  };
}

function packChannels(
  parts: BundleWriter,
  folder: string,
  result: ImageFit,
  precision: Precision,
): StoredResult {
  const channels = result.channels.map((channel) => ({
    ...channel,
    fit: packFit(parts, `${folder}/${channel.name}`, channel.fit, precision),
  }));
  // By name, because the app's results also carry their region, which is slow to turn into JSON.
  const { pixels, fitSeconds, warnings, colourAxes } = result;
  return { pixels, fitSeconds, warnings, channels, ...(colourAxes && { colourAxes }) };
}

function packFit(parts: BundleWriter, folder: string, fit: Fit, precision: Precision): StoredFit {
  const add = (name: string, values: ArrayLike<number>): string =>
    parts.array(
      `${folder}/${name}`,
      ArrayBuffer.isView(values) ? (values as NumericArray) : Float64Array.from(values),
    );
  // Their entries lie within -1 and 1, so single precision suits data of any size.
  const basis = (values: Float64Array): ArrayLike<number> =>
    precision === 'single' ? new Float32Array(values) : values;
  return {
    ...fit,
    u: add('u', basis(fit.u)),
    d: add('d', fit.d),
    v: add('v', basis(fit.v)),
    intercept: add('intercept', fit.intercept),
    scale: add('scale', fit.scale),
    columnWeights: add('columnWeights', fit.columnWeights),
    rowCells: add('rowCells', fit.rowCells),
    columnCells: add('columnCells', fit.columnCells),
    offsets: fit.offsets && add('offsets', fit.offsets),
    trials: typeof fit.trials === 'object' ? add('trials', fit.trials) : fit.trials,
  };
}

export function unpackResult(
  parts: BundleReader,
  { parts: apart, ...stored }: StoredResult,
  expected: Expected,
): ImageFit {
  if (!apart) return unpackChannels(parts, stored, expected);
  parts.checkDistinct(
    apart.flatMap(({ runs, channels }) => [runs, ...channels.flatMap(({ fit }) => [fit.u, fit.v])]),
  );
  const fits = apart.map(({ index, runs, ...own }) => ({
    ...unpackChannels(parts, own, expected),
    index,
    runs: unpackRuns(parts, runs, expected.size),
  }));
  return { ...poolFits(fits), warnings: stored.warnings };
}

function unpackChannels(
  parts: BundleReader,
  stored: Omit<StoredResult, 'parts'>,
  expected: Expected,
): ImageFit {
  if (stored.channels.length !== expected.channels) {
    throw damaged('its result has the wrong number of channels');
  }
  const axes = stored.colourAxes;
  if (axes && [axes, ...axes].some(({ length }) => length !== expected.channels)) {
    throw damaged('its principal colours do not suit its channels');
  }
  const channels = stored.channels.map((channel) => ({
    ...channel,
    fit: unpackFit(parts, channel.fit, expected),
  }));
  return { ...stored, settings: expected.settings, channels };
}

function unpackFit(
  parts: BundleReader,
  stored: StoredFit,
  { size, settings }: { size: Size; settings: Settings },
): Fit {
  const { height: rows, width: columns } = size;
  const { rank, offsets, trials } = stored;
  if (rank > Math.min(rows, columns)) throw damaged(`a rank of ${rank} does not suit its size`);
  const finite = (name: string, length: number): Float64Array => {
    const values = parts.arrayAs(Float64Array, name, length);
    if (!values.every(Number.isFinite)) throw damaged(`${name} holds a value that is not finite`);
    return values;
  };
  return {
    ...stored,
    rows,
    columns,
    // Version 1 has no tiles, so its settings tell the source.
    dispersionSource: stored.dispersionSource ?? dispersionSourceOf(settings, stored.referenceRank),
    u: finite(stored.u, rows * rank),
    d: finite(stored.d, rank),
    v: finite(stored.v, columns * rank),
    intercept: finite(stored.intercept, columns),
    scale: finite(stored.scale, columns),
    columnWeights: finite(stored.columnWeights, columns),
    rowCells: parts.arrayAs(Uint32Array, stored.rowCells, rows),
    columnCells: parts.arrayAs(Uint32Array, stored.columnCells, columns),
    offsets: offsets === undefined ? undefined : parts.array(offsets, rows * columns),
    trials: typeof trials === 'string' ? parts.array(trials, rows * columns) : trials,
  };
}
