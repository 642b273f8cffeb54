import type { Image } from '../../formats/image.ts';

export interface TableSource {
  kind: 'table';
  name: string;
  /** The cells as one channel, NaN where missing, from which the stage draws the heat map. */
  image: Image;
  /** A cell's width over its height on the stage. */
  aspect: number;
  /** Colours follow the logarithm of the values, as suits counts. */
  logScale: boolean;
}

/** Names a cell in the read-out. */
export function describeCell(_source: TableSource, row: number, column: number): string {
  return `Row ${row + 1}, column ${column + 1}`;
}
