import { InputError } from '../errors.ts';
import type { Grid } from '../types.ts';

/** A grid, or an array of equally long rows in which null and NaN are missing. */
export type Data = Grid | readonly ArrayLike<number | null | undefined>[];

export function toGrid(data: Data): Grid {
  const grid = Array.isArray(data) ? fromRows(data) : (data as Grid);
  const isSide = (side: number): boolean => Number.isSafeInteger(side) && side > 0;
  if (!grid?.values || !isSide(grid.rows) || !isSide(grid.columns)) {
    throw new InputError(
      'There is no data. Give an array of rows, or { rows, columns, values } with at least one cell.',
    );
  }
  for (const name of ['values', 'region', 'weights', 'offsets', 'trials'] as const) {
    const array = grid[name];
    if (array === undefined || (name === 'trials' && typeof array === 'number')) continue;
    const { length } = array as ArrayLike<number>;
    if (length === grid.rows * grid.columns) continue;
    throw new InputError(
      `The ${name} must hold one number for each of the ${grid.rows} x ${grid.columns} cells, ` +
        `row after row, but ${length === undefined ? 'it is no array' : `there are ${length}`}.`,
    );
  }
  return grid;
}

function fromRows(lines: ArrayLike<unknown>[]): Grid {
  const columns = lines[0]?.length ?? 0;
  const values = new Float64Array(lines.length * columns);
  lines.forEach((line, row) => {
    if (line?.length !== columns) {
      throw new InputError(
        `Row ${row + 1} is not an array of ${columns} values, as row 1 is. Use null for a missing cell.`,
      );
    }
    for (let column = 0; column < columns; column++) {
      const value = line[column] ?? NaN;
      if (typeof value !== 'number') {
        throw new InputError(
          `Row ${row + 1}, column ${column + 1} holds a ${typeof value}. Give a number, or null for a missing cell.`,
        );
      }
      values[row * columns + column] = value;
    }
  });
  return { rows: lines.length, columns, values };
}

export function trialsAt(trials: Grid['trials'], cell: number): number {
  return typeof trials === 'object' ? trials[cell] : (trials ?? 1);
}
