import type { TableData, TableRecipe } from '../../analysis/table/types.ts';
import { plainImage, type Image } from '../../formats/image.ts';
import { rowNames } from '../../formats/tables/table.ts';

export interface TableSource {
  kind: 'table';
  name: string;
  table: TableData;
  /** How the table was made, to make it otherwise. A model file holds none. */
  recipe?: TableRecipe;
  rowNames: string[];
  /** The cells as one channel, NaN where missing, from which the stage draws the heat map. */
  image: Image;
  /** A cell's width over its height on the stage. */
  aspect: number;
  /** Colours follow the logarithm of the values, as suits counts. */
  logScale: boolean;
}

/** The heat map's width over its height, whatever the table's shape. */
const MAP_ASPECT = 1.25;
/** Above this ratio of the largest value to the mean, a linear scale would be nearly all dark. */
const LONG_TAIL = 10;

export function tableSource(name: string, table: TableData, recipe?: TableRecipe): TableSource {
  const { lowest, highest, mean } = summarise(table.values);
  const range: Image['range'] = [lowest, highest > lowest ? highest : lowest + 1];
  return {
    kind: 'table',
    name,
    table,
    recipe,
    rowNames: rowNames(table),
    image: plainImage({
      width: table.columns,
      height: table.rows,
      channels: [{ name: 'grey', values: table.values }],
      range,
      format: 'table',
    }),
    aspect: (MAP_ASPECT * table.rows) / table.columns,
    logScale: lowest >= 0 && highest > LONG_TAIL * Math.max(mean, 1),
  };
}

/** Names a cell in the read-out. */
export function describeCell(source: TableSource, row: number, column: number): string {
  return `${source.rowNames[row]} · ${source.table.columnLabels[column]}`;
}

function summarise(values: Float64Array): { lowest: number; highest: number; mean: number } {
  let [lowest, highest, sum, known] = [Infinity, -Infinity, 0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
    sum += value;
    known++;
  }
  return known === 0 ? { lowest: 0, highest: 0, mean: 0 } : { lowest, highest, mean: sum / known };
}
