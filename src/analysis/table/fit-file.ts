import type { Settings } from '../../fpca/types.ts';
import type { Mask } from '../../region/mask.ts';
import type { FitContext } from '../fit-context.ts';
import type { InputFile, ResultFiles } from '../report/files.ts';
import type { FillMethod } from './fill-table.ts';
import { fitTable } from './fit-table.ts';
import { loadTable } from './load.ts';
import { tableReport } from './report.ts';
import type { TableData, TableRecipe } from './types.ts';

export interface TableFileProblem {
  recipe: TableRecipe;
  /** Each has a pixel for each cell. */
  masks?: InputFile[];
  settings: Settings;
  fill?: FillMethod;
}

/** From a file to its report in one go, so that a large table never leaves its thread. */
export async function fitTableFile(
  { recipe, masks = [], settings, fill }: TableFileProblem,
  context: FitContext = {},
): Promise<ResultFiles> {
  const table = await loadTable(recipe);
  const { region, notes } = await maskCells({ masks, table });
  const problem = { table: { ...table, notes: [...table.notes, ...notes] }, region, settings };
  const result = await fitTable(problem, context);
  return tableReport({ ...problem, result, fill }, { signal: context.signal });
}

export async function maskCells(input: {
  masks: InputFile[];
  table: TableData;
}): Promise<{ region: Mask | null; notes: string[] }> {
  const { masks, table } = input;
  if (masks.length === 0) return { region: null, notes: [] };
  const { joinMasks } = await import('../join-masks.ts');
  return joinMasks({ width: table.columns, height: table.rows }, { masks });
}
