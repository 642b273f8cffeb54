import { CellError } from '../errors.ts';
import type { Family } from '../families/family.ts';
import type { Grid } from '../types.ts';
import { trialsAt } from './grid.ts';

/** Marks a fitted cell. All bits are set, so that the kernels can use it as a mask. */
export const INSIDE = 255;

/** Within the range of single precision, in which weights and targets are kept. */
const LARGEST = 1e30;

/** Which cells of a grid are fitted. */
export interface Census {
  /** Row-major over the whole grid: INSIDE or 0. */
  inside: Uint8Array;
  rowCells: Uint32Array;
  columnCells: Uint32Array;
  count: number;
}

/** Finds the cells to fit, and refuses the first that the family cannot take. */
export function takeCensus(grid: Grid, family: Family): Census {
  const { rows, columns, values, region } = grid;
  const inside = new Uint8Array(rows * columns);
  const isPlain = family.name === 'normal' && !grid.weights && !grid.offsets;
  // Where no value can be missing or refused, the region's runs say it all.
  if (isPlain && holdsWholeNumbers(values)) return { inside, ...countRuns(grid, inside) };
  const rowCells = new Uint32Array(rows);
  const columnCells = new Uint32Array(columns);
  let count = 0;
  for (let row = 0, cell = 0; row < rows; row++) {
    const before = count;
    for (let column = 0; column < columns; column++, cell++) {
      if (region && !region[cell]) continue;
      const value = values[cell];
      if (!Number.isFinite(value)) continue;
      if (!isPlain || Math.abs(value) > LARGEST) {
        if (countsForNothing(grid, family, cell)) continue;
        const reason = whyCellIsInvalid(grid, family, cell);
        if (reason) throw new CellError(row, column, reason);
      }
      inside[cell] = INSIDE;
      columnCells[column]++;
      count++;
    }
    rowCells[row] = count - before;
  }
  return { inside, rowCells, columnCells, count };
}

function holdsWholeNumbers(values: ArrayLike<number>): boolean {
  const isFloat = values instanceof Float32Array || values instanceof Float64Array;
  return ArrayBuffer.isView(values) && !isFloat;
}

/** Counts the region's cells, whatever their values, and marks them in `inside` if that is given. */
export function countRuns(
  { rows, columns, region }: Grid,
  inside?: Uint8Array,
): Omit<Census, 'inside'> {
  const [rowCells, columnCells] = [new Uint32Array(rows), new Uint32Array(columns)];
  const steps = new Int32Array(columns + 1);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    forEachRun(region, row * columns, columns, (first, end) => {
      inside?.fill(INSIDE, row * columns + first, row * columns + end);
      rowCells[row] += end - first;
      steps[first]++;
      steps[end]--;
    });
    count += rowCells[row];
  }
  for (let column = 0, held = 0; column < columns; column++)
    columnCells[column] = held += steps[column];
  return { rowCells, columnCells, count };
}

/** Visits each run of non-zero marks among `length` from `start` on. Without marks, all are one run. */
export function forEachRun(
  marks: ArrayLike<number> | undefined,
  start: number,
  length: number,
  visit: (first: number, end: number) => void,
): void {
  if (!marks) return visit(0, length);
  const bytes =
    marks instanceof Uint8Array && length > 64 ? marks.subarray(start, start + length) : undefined;
  for (let at = 0; at < length; at++) {
    if (!marks[start + at]) continue;
    const first = at;
    // The built-in search is several times quicker than a loop.
    if (bytes) at = (bytes.indexOf(0, at) + length + 1) % (length + 1);
    else while (at < length && marks[start + at]) at++;
    visit(first, at);
  }
}

function countsForNothing(
  { values, weights, trials }: Grid,
  family: Family,
  cell: number,
): boolean {
  if (weights?.[cell] === 0) return true;
  return Boolean(family.hasTrials) && trialsAt(trials, cell) === 0 && values[cell] === 0;
}

function whyCellIsInvalid(grid: Grid, family: Family, cell: number): string | undefined {
  const value = grid.values[cell];
  if (Math.abs(value) > LARGEST) {
    return `${value} is beyond ${LARGEST}. Make it missing if it stands for no data, or rescale.`;
  }
  const weight = grid.weights ? grid.weights[cell] : 1;
  if (!(weight > 0 && weight <= LARGEST)) {
    return `its weight is ${weight}. Give a number above 0, or 0 to leave the cell out.`;
  }
  const offset = grid.offsets ? grid.offsets[cell] : 0;
  if (!Number.isFinite(offset)) {
    return `its offset is ${offset}. Give a finite number, or make the cell missing.`;
  }
  const trials = family.hasTrials ? trialsAt(grid.trials, cell) : 1;
  if (!(trials >= 0 && trials <= LARGEST)) {
    return `its number of trials is ${trials}. Give a number from 0, or make the cell missing.`;
  }
  return family.whyInvalid(value, trials);
}
