import { pick, type Sampling } from '../analysis/sampling.ts';
import type { Image } from '../formats/image.ts';
import type { Table } from '../formats/tables/table.ts';
import type { NumericArray } from '../fpca/types.ts';
import type { Size } from '../region/geometry.ts';

/** A document's numbers, in the form in which its fit gets them, so that a worker keeps one copy. */
export type GridData = { image: Image } | { table: Table };

/** What drawing and selecting need of an image or a table: row-major values, channel by channel. */
export interface ChannelGrid extends Size, Pick<Image, 'alpha' | 'inverted' | 'lut' | 'profile'> {
  channels: { values: NumericArray }[];
}

export function gridOf(data: GridData): ChannelGrid {
  if ('image' in data) return data.image;
  const { rows, columns, values } = data.table;
  return { width: columns, height: rows, channels: [{ values }], inverted: false };
}

export function sampleGrid(grid: ChannelGrid, sampling: Sampling): ChannelGrid {
  const { width, channels, alpha, inverted, lut } = grid;
  return {
    width: sampling.columns.length,
    height: sampling.rows.length,
    channels: channels.map(({ values }) => ({
      values: pick(Float32Array, values, width, sampling),
    })),
    alpha: alpha && pick(Uint8Array, alpha, width, sampling),
    inverted,
    lut,
  };
}
