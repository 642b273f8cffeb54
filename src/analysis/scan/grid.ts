import type { Image } from '../../formats/image.ts';
import type { Mask } from '../../region/mask.ts';
import type { ScanGeometry } from './geometry.ts';

/** A scan works on the means of cells, which average away noise and cost the same at any scale. */
export interface CellGrid {
  rows: number;
  columns: number;
  /** One per channel, row-major. NaN where too little of a cell is in the region. */
  planes: Float64Array[];
  /** Likewise: 1 where a cell holds the encoding's highest value, -1 for its lowest, else 0. */
  clipped: Int8Array[];
}

const LEAST_KNOWN_SHARE = 0.75;

export function averageCells(image: Image, region: Mask, { across, down }: ScanGeometry): CellGrid {
  const [xs, ys] = [across.edges, down.edges];
  const [rows, columns] = [ys.length - 1, xs.length - 1];
  const [lowest, highest] = image.range;
  const clipped = image.channels.map(() => new Int8Array(rows * columns));
  const planes = image.channels.map(({ values }, channel) =>
    new Float64Array(rows * columns).map((_, cell) => {
      const row = Math.floor(cell / columns);
      const column = cell % columns;
      let sum = 0;
      let count = 0;
      for (let y = ys[row]; y < ys[row + 1]; y++) {
        for (let i = y * image.width + xs[column]; i < y * image.width + xs[column + 1]; i++) {
          if (!region.data[i]) continue;
          sum += values[i];
          count++;
          if (values[i] >= highest) clipped[channel][cell] = 1;
          else if (values[i] <= lowest) clipped[channel][cell] = -1;
        }
      }
      const area = (ys[row + 1] - ys[row]) * (xs[column + 1] - xs[column]);
      return count >= LEAST_KNOWN_SHARE * area ? sum / count : NaN;
    }),
  );
  return { rows, columns, planes, clipped };
}
