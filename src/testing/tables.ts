import type { TableRecipe } from '../analysis/table/types.ts';
import type { ReadOptions } from '../formats/tables/options.ts';
import { readTable } from '../formats/tables/read-table.ts';
import { rowLabels, type Table } from '../formats/tables/table.ts';

const bytesOf = (file: string | Uint8Array) =>
  typeof file === 'string' ? new TextEncoder().encode(file) : file;

/** A table as literals: the column labels, then each row's label and values. */
export function linesOf(table: Table) {
  const { columns, values, columnLabels } = table;
  const rows = rowLabels(table).map((label, row) => [
    label,
    ...values.subarray(row * columns, (row + 1) * columns),
  ]);
  return [columnLabels, ...rows];
}

export async function read(file: string | Uint8Array, options?: ReadOptions) {
  const { table, notes } = await readTable(bytesOf(file), options);
  return { lines: linesOf(table), notes: notes.join('\n') };
}

export function recipeOf(file: string | Uint8Array, parts: Partial<TableRecipe> = {}): TableRecipe {
  const input = { name: 'table.csv', bytes: bytesOf(file) };
  return { file: input, options: {}, steps: {}, extras: {}, ...parts };
}
