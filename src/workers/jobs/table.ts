import type { TableFill } from '../../analysis/table/fill-table.ts';
import { loadTable } from '../../analysis/table/load.ts';
import { proposeModel, type Proposal } from '../../analysis/table/propose.ts';
import { tableCsv, tableReport } from '../../analysis/table/report.ts';
import type { FittedTable, TableData, TableRecipe } from '../../analysis/table/types.ts';
import { writeZip } from '../../formats/zip.ts';
import { handOver, type JobContext } from '../job.ts';

export { tableComponents } from '../../analysis/table/components.ts';
export { fillTable } from '../../analysis/table/fill-table.ts';
export { fitTableFile, maskCells } from '../../analysis/table/fit-file.ts';
export { explainTable, fitTable } from '../../analysis/table/fit-table.ts';
export { previewTable } from '../../analysis/table/preview.ts';
export { fillCsv, resultCsv, tableReport } from '../../analysis/table/report.ts';
export { furtherShares } from '../../analysis/table/scree.ts';

/** The table that a recipe makes, and how its values suggest to fit it. */
export async function importTable(
  recipe: TableRecipe,
): Promise<{ table: TableData; proposal: Proposal }> {
  const table = await loadTable(recipe);
  return { table, proposal: proposeModel(table) };
}

export function proposal({ table }: { table: TableData }): Proposal {
  return proposeModel(table);
}

export function preparedCsv({ table }: { table: TableData }): Uint8Array {
  return handOver(tableCsv(table));
}

export async function reportZip(
  fitted: FittedTable & { fill: TableFill },
  context: JobContext,
): Promise<Uint8Array> {
  return handOver(writeZip(await tableReport(fitted, context)));
}
