import { padded } from '../kernels/lanes.ts';
import { Machine } from '../kernels/machine.ts';
import type { NumericArray } from '../types.ts';
import type { Centre, TallTable } from './table.ts';

/** Few enough that a block of a hundred columns stays in the processor's cache. */
export const BLOCK_ROWS = 128;

/** A row-major matrix in the kernels' memory. Both sides are padded with zeros to a multiple of 4. */
export class Dense {
  readonly machine: Machine;
  readonly rows: number;
  readonly stride: number;
  readonly address: number;

  constructor(machine: Machine, rows: number, columns: number) {
    this.machine = machine;
    this.rows = padded(rows);
    this.stride = padded(columns);
    this.address = machine.reserve(8 * this.rows * this.stride);
    this.values().fill(0);
  }

  /** Valid until the next matrix is made. */
  values(): Float64Array {
    return this.machine.view(Float64Array, this.address, this.rows * this.stride);
  }

  /** Adds `left` times `right`. */
  addProduct(left: Dense, right: Dense): void {
    this.add(left, left.stride, 1, right, false);
  }

  /** Adds the transpose of `left` times `right`; if they are one matrix, the lower triangle only. */
  addCrossProduct(left: Dense, right: Dense): void {
    this.add(left, 1, left.stride, right, left === right);
  }

  private add(left: Dense, row: number, step: number, right: Dense, lower: boolean): void {
    const shape = [this.rows, this.stride, right.rows, Number(lower)];
    this.machine.kernels.addProduct(left.address, row, step, right.address, this.address, ...shape);
  }
}

/** Lends a machine to a computation that pauses. */
export function* withMachine<Result>(
  work: (machine: Machine) => Generator<void, Result>,
): Generator<void, Result> {
  const machine = Machine.open();
  const result = yield* work(machine);
  machine.close();
  return result;
}

/**
 * Loads the centred table into `block`, some rows at a time. `visit` is given the first row's place
 * and the rows; the rest of the block is zero.
 */
export function* forEachBlock(
  { columns, rows }: TallTable,
  centre: Centre,
  block: Dense,
  visit: (first: number, rows: Int32Array) => void,
): Generator<void, void> {
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const some = rows.subarray(first, first + BLOCK_ROWS);
    const ofRows = centre.ofRows.subarray(first, first + BLOCK_ROWS);
    const values = block.values().fill(0, some.length * block.stride);
    for (let j = 0; j < columns.length; j++) {
      loadColumn(columns[j], some, centre.ofColumns[j], ofRows, values, j, block.stride);
    }
    visit(first, some);
    yield;
  }
}

function loadColumn(
  column: NumericArray,
  rows: Int32Array,
  ofColumn: number,
  ofRows: Float64Array,
  values: Float64Array,
  at: number,
  stride: number,
): void {
  for (let i = 0; i < rows.length; i++, at += stride) {
    values[at] = column[rows[i]] - ofColumn - ofRows[i];
  }
}

/** The centred columns' products with each other, row-major. A missing cell counts as its centre. */
export function gramOf(
  table: TallTable,
  centre: Centre = {
    ofColumns: new Float64Array(table.columns.length),
    ofRows: new Float64Array(table.rows.length),
  },
  hasGaps = false,
): Generator<void, Float64Array> {
  return withMachine(function* (machine) {
    const size = table.columns.length;
    const block = new Dense(machine, BLOCK_ROWS, size);
    const gram = new Dense(machine, size, size);
    yield* forEachBlock(table, centre, block, () => {
      if (hasGaps) zeroGaps(block.values());
      gram.addCrossProduct(block, block);
    });
    const [lower, whole] = [gram.values(), new Float64Array(size * size)];
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        whole[i * size + j] = whole[j * size + i] = lower[i * gram.stride + j];
      }
    }
    return whole;
  });
}

function zeroGaps(values: Float64Array): void {
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) values[at] = 0;
}
