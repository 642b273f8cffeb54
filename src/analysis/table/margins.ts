import type { Table } from '../../formats/tables/table.ts';

export type Cells = Pick<Table, 'rows' | 'columns' | 'values'>;

/** Visits the cells that are not missing. */
export function eachCell(
  { values, columns }: Cells,
  visit: (value: number, row: number, column: number) => void,
): void {
  values.forEach((value, cell) => {
    if (!Number.isNaN(value)) visit(value, Math.floor(cell / columns), cell % columns);
  });
}

/** The mean of each row and column, 0 for one with no value, and the mean of the rows' means. */
export function meansOf(table: Cells): {
  rows: Float64Array;
  columns: Float64Array;
  overall: number;
} {
  const [rows, columns] = (['rows', 'columns'] as const).map((axis) => {
    const [sums, cells] = [new Float64Array(table[axis]), new Float64Array(table[axis])];
    eachCell(table, (value, row, column) => {
      sums[axis === 'rows' ? row : column] += value;
      cells[axis === 'rows' ? row : column]++;
    });
    return sums.map((sum, at) => sum / cells[at] || 0);
  });
  return { rows, columns, overall: rows.reduce((sum, mean) => sum + mean) / rows.length };
}
