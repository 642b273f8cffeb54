import type { Family } from '../families/family.ts';
import type { Grid, NumericArray } from '../types.ts';
import { type Census, forEachRun, INSIDE } from './census.ts';
import { trialsAt } from './grid.ts';

/** A run longer than this is quicker copied whole. */
const LONG_RUN = 48;

/** The data as the solver sees it. Every array is row-major, of `rows * columns` cells. */
export interface Cells {
  family: Family;
  rows: number;
  columns: number;
  /** How many cells are inside. */
  count: number;
  /** INSIDE or 0. */
  inside: Uint8Array;
  /** With trials, the share of successes. The normal family's have their offsets taken off. */
  values: Float64Array | Float32Array;
  /** Trials included. Absent if all are 1. */
  weights?: Float32Array;
  offsets?: Float64Array;
  /** The mean number of trials; 1 for a family without. */
  meanTrials: number;
}

/** The rows and columns of the grid that the solver's cells come from. */
export interface Crop {
  rows: Int32Array;
  columns: Int32Array;
}

/** The numbers of the rows or columns that hold a cell. */
export function occupied(lineCells: Uint32Array): Int32Array {
  const lines = new Int32Array(lineCells.length);
  let count = 0;
  for (let line = 0; line < lineCells.length; line++) if (lineCells[line]) lines[count++] = line;
  return lines.slice(0, count);
}

/**
 * For each of some ascending lines, the nearest that has a cell. `lineCells` counts the cells of
 * every `step`th line, and the answer is an index into it.
 */
export function nearestOccupied(
  lines: Iterable<number>,
  lineCells: Uint32Array,
  step = 1,
): number[] {
  const held = occupied(lineCells);
  let at = 0;
  return Array.from(lines, (line) => {
    while (at + 1 < held.length && 2 * line > (held[at] + held[at + 1]) * step) at++;
    return held[at];
  });
}

/** Reads no value outside the region. */
export function readCells(
  grid: Grid,
  family: Family,
  census: Census,
  crop: Crop,
  Values: new (length: number) => Cells['values'] = Float64Array,
): Cells {
  const cells: Cells = {
    family,
    rows: crop.rows.length,
    columns: crop.columns.length,
    count: census.count,
    inside: new Uint8Array(crop.rows.length * crop.columns.length),
    values: new Values(crop.rows.length * crop.columns.length),
    meanTrials: 1,
  };
  copyValues(grid, census.inside, crop, cells);
  if (grid.weights || (family.hasTrials && grid.trials !== undefined))
    addWeights(grid, crop, cells);
  if (grid.offsets) addOffsets(grid.offsets, grid.columns, crop, cells);
  return cells;
}

function copyValues(grid: Grid, marks: Uint8Array, crop: Crop, { inside, values }: Cells): void {
  const source = grid.values;
  const places = new Int32Array(grid.columns);
  crop.columns.forEach((column, at) => (places[column] = at));
  crop.rows.forEach((row, at) => {
    const start = row * grid.columns;
    forEachRun(marks, start, grid.columns, (first, end) => {
      let cell = at * crop.columns.length + places[first];
      if (end - first > LONG_RUN && ArrayBuffer.isView(source)) {
        inside.fill(INSIDE, cell, cell + end - first);
        return values.set((source as NumericArray).subarray(start + first, start + end), cell);
      }
      for (let from = start + first; from < start + end; from++, cell++) {
        inside[cell] = INSIDE;
        values[cell] = source[from];
      }
    });
  });
}

function addWeights(grid: Grid, crop: Crop, cells: Cells): void {
  const weights = new Float32Array(cells.values.length);
  let allTrials = 0;
  forEachCell(grid.columns, crop, (cell, from) => {
    if (!cells.inside[cell]) return;
    const trials = cells.family.hasTrials ? trialsAt(grid.trials, from) : 1;
    weights[cell] = trials * (grid.weights?.[from] ?? 1);
    cells.values[cell] /= trials;
    allTrials += trials;
  });
  cells.weights = weights;
  cells.meanTrials = allTrials / cells.count;
}

function addOffsets(source: ArrayLike<number>, width: number, crop: Crop, cells: Cells): void {
  const offsets = new Float64Array(cells.values.length);
  forEachCell(width, crop, (cell, from) => {
    if (Number.isFinite(source[from])) offsets[cell] = source[from];
  });
  if (cells.family.name !== 'normal') cells.offsets = offsets;
  else offsets.forEach((offset, cell) => (cells.values[cell] -= offset));
}

function forEachCell(width: number, crop: Crop, visit: (cell: number, from: number) => void): void {
  let cell = 0;
  for (const row of crop.rows)
    for (const column of crop.columns) visit(cell++, row * width + column);
}
