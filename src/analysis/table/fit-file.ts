import { regionOf } from '../../formats/mask-file.ts';
import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { FitContext } from '../fit-context.ts';
import type { InputFile, ResultFiles } from '../report/files.ts';
import { fitTable } from './fit-table.ts';
import { loadTable } from './load.ts';
import { tableReport } from './report.ts';
import type { TableData, TableRecipe } from './types.ts';

export interface TableFileProblem {
  recipe: TableRecipe;
  /** A mask with a pixel for each cell. */
  mask?: InputFile;
  settings: Settings;
  /** Adds the completed table to the arrays, as `filled`. */
  fill?: boolean;
}

/** From a file to its report in one go, so that a large table never leaves its thread. */
export async function fitTableFile(
  { recipe, mask, settings, fill }: TableFileProblem,
  context: FitContext = {},
): Promise<ResultFiles> {
  const table = await loadTable(recipe);
  const problem = { table, region: mask ? await maskCells({ mask, table }) : null, settings };
  const result = await fitTable(problem, context);
  return tableReport({ ...problem, result, fill }, { signal: context.signal });
}

export async function maskCells(input: { mask: InputFile; table: TableData }): Promise<Mask> {
  const {
    mask: { name, bytes },
    table,
  } = input;
  const { readMask } = await import('../../formats/read-mask.ts');
  const size = { width: table.columns, height: table.rows };
  return regionOf(await readMask(bytes, { name, image: size }), size);
}
