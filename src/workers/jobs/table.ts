import { loadTable } from '../../analysis/table/load.ts';
import { tableCsv, tableReport } from '../../analysis/table/report.ts';
import { suggestFamily } from '../../analysis/table/suggest-family.ts';
import type { FittedTable, TableData, TableRecipe } from '../../analysis/table/types.ts';
import { writeZip } from '../../formats/zip.ts';
import type { FamilyName } from '../../fpca/types.ts';
import { handOver, type JobContext } from '../job.ts';

export { fitTableFile, maskCells } from '../../analysis/table/fit-file.ts';
export { explainTable, fitTable } from '../../analysis/table/fit-table.ts';
export { previewTable } from '../../analysis/table/preview.ts';
export { resultCsv, tableReport } from '../../analysis/table/report.ts';

/** The table that a recipe makes, and the family that its values suggest. */
export async function importTable(
  recipe: TableRecipe,
): Promise<{ table: TableData; family: FamilyName }> {
  const table = await loadTable(recipe);
  return { table, family: suggestFamily(table).family };
}

export function preparedCsv({ table }: { table: TableData }): Uint8Array {
  return handOver(tableCsv(table));
}

export async function reportZip(fitted: FittedTable, context: JobContext): Promise<Uint8Array> {
  return handOver(writeZip(await tableReport(fitted, context)));
}
