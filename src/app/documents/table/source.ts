import { truncated } from '../../../analysis/image/channel-factors.ts';
import type { ImageFit } from '../../../analysis/image/types.ts';
import type { ProjectSource } from '../../../analysis/project/types.ts';
import type {
  FittedTable,
  TableData,
  TableFit,
  TableRecipe,
} from '../../../analysis/table/types.ts';
import { rowNames } from '../../../formats/tables/table.ts';
import type { Settings } from '../../../fpca/types.ts';
import type { Point } from '../../../region/geometry.ts';
import type { ColourScale } from '../../../render/paint.ts';
import { keep, type Keepable } from '../../../workers/keep.ts';
import type { Display, OpenDocument } from '../../editor/document.ts';
import type { Restorer } from '../../editor/editor.ts';
import type { Result } from '../../editor/result.ts';
import type { FitRequest, Fitted, Source } from '../../editor/source.ts';
import { formatCount } from '../../ui/format.ts';

/** The heat map's width over its height, whatever the table's shape. */
const MAP_ASPECT = 1.25;
/** Above this ratio of the largest value to the mean, a linear scale would be nearly all dark. */
const LONG_TAIL = 10;

interface TableResult extends TableFit {
  numbersStored: number;
}

export class TableSource implements Source<TableResult> {
  readonly words = { whole: 'table', unit: 'cell' };
  readonly name: string;
  readonly table: TableData;
  /** How the table was made, to make it otherwise. A model file holds none. */
  readonly recipe?: TableRecipe;
  readonly rowNames: string[];
  readonly width: number;
  readonly height: number;
  readonly description: string;
  readonly data: Source['data'];
  readonly scale: ColourScale;
  readonly cells: Source['cells'];
  readonly stored: ProjectSource;

  constructor(name: string, table: TableData, recipe?: TableRecipe) {
    const { rows, columns } = table;
    this.name = name;
    this.table = table;
    this.recipe = recipe;
    this.rowNames = rowNames(table);
    this.width = columns;
    this.height = rows;
    this.description = `${formatCount(rows)} rows, ${formatCount(columns)} columns`;
    this.data = { table: keep(table) };
    this.scale = heatScale(table.values);
    this.cells = { aspect: (MAP_ASPECT * rows) / columns };
    this.stored = { kind: 'table', table, recipe };
  }

  read({ x, y }: Point): ReturnType<Source['read']> {
    const { columnLabels, values } = this.table;
    return {
      place: `${this.rowNames[y]} · ${columnLabels[x]}`,
      values: [values[y * this.width + x]],
    };
  }

  async fit({
    pool,
    region,
    settings,
    signal,
    onProgress,
  }: FitRequest<TableResult>): Promise<Fitted<TableResult>> {
    const problem = { table: keep(this.table), region, settings };
    const result = await pool.run('table.fitTable', problem, { signal, onProgress, split: true });
    return fittedOf({ ...result, numbersStored: result.fit.degreesOfFreedom }, settings);
  }

  /** A project has one layout for every result, in which a table's has one channel. */
  storedFit({ settings, detail }: Fitted<TableResult>): ImageFit {
    const { fit, numbersStored, fitSeconds, warnings } = detail;
    const channel = { name: 'grey', fit, psnr: NaN, numbersStored };
    return { settings, channels: [channel], pixels: fit.cells, fitSeconds, warnings };
  }
}

export type TableDocument = OpenDocument<TableSource>;

/** A table opens on its plots. Cells are left out of it to see them predicted. */
export const TABLE_DISPLAY: Partial<Display> = { view: 'plots', extent: 'rectangle' };

function fittedOf(detail: TableResult, settings: Settings): Fitted<TableResult> {
  return {
    fits: [{ name: 'values', fit: detail.fit }],
    factors: (rank) => [truncated(detail.fit, rank)],
    settings,
    warnings: detail.warnings,
    detail,
  };
}

export const restoreTable: Restorer = ({ name, source, result }) => {
  if (source.kind !== 'table') return undefined;
  const restored = new TableSource(name, source.table, source.recipe);
  if (!result) return { source: restored };
  const { settings, fitSeconds, warnings } = result;
  const [{ fit, numbersStored }] = result.channels;
  return {
    source: restored,
    fitted: fittedOf({ fit, numbersStored, fitSeconds, warnings }, settings),
  };
};

/** The input of the jobs that work on a finished fit. */
export function fittedTable(
  { table }: TableSource,
  { region, settings, detail }: Result<TableFit>,
): Keepable<FittedTable> {
  return { table: keep(table), region, settings, result: detail };
}

/** Colours follow the logarithm of the values where they have a long tail, as counts do. */
function heatScale(values: Float64Array): ColourScale {
  let [lowest, highest, sum, known] = [Infinity, -Infinity, 0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (Number.isNaN(value)) continue;
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
    sum += value;
    known++;
  }
  if (known === 0) return { window: [0, 1], heat: 'linear' };
  const longTailed = lowest >= 0 && highest > LONG_TAIL * Math.max(sum / known, 1);
  return {
    window: [lowest, highest > lowest ? highest : lowest + 1],
    heat: longTailed ? 'log' : 'linear',
  };
}
