import type { Problem } from '../data/problem.ts';
import { LANES } from '../kernels/lanes.ts';

export type Axis = 'rows' | 'columns';

/** The lines whose bands are factored at once. */
const BANDED_LINES = 32;

/** Some lines (rows or columns) of a problem. Plain data, so it can be posted to a thread. */
export interface Block {
  axis: Axis;
  lines: number;
  /** The cells in each line. */
  length: number;
  /** Lines are solved in chunks of this many, whatever the number of threads. */
  chunkLines: number;
  /** The arrays are row-major, with rows this far apart. */
  rowStride: number;
  values: Problem['values'];
  inside: Uint8Array;
  likelihood?: {
    kernel: number;
    weights: Float32Array;
    targets: Float32Array;
    offsets?: Float64Array;
  };
}

export type CellArray = Float64Array | Float32Array | Uint8Array;

/** All the lines along an axis, on the problem's own arrays. */
export function wholeBlock(problem: Problem, axis: Axis): Block {
  const { rows, columns, values, inside, offsets, family, likelihood } = problem;
  const [lines, length] = axis === 'rows' ? [rows, columns] : [columns, rows];
  return {
    axis,
    lines,
    length,
    chunkLines: chunkLines(problem, lines, length),
    rowStride: columns,
    values,
    inside,
    likelihood: likelihood && { ...likelihood, kernel: family.kernel, offsets },
  };
}

/**
 * A chunk is short enough for a cancel to be seen soon. In least squares it is also long enough to
 * repay the Gram matrix that its first line must sum afresh.
 */
function chunkLines({ likelihood, bands }: Problem, lines: number, length: number): number {
  const leastSquares = bands ? 320 : Math.max(32, Math.min(160, 1_000_000 / length));
  const wanted = likelihood ? 4096 / length : leastSquares;
  const chunks = 2 ** Math.ceil(Math.log2(Math.max(1, lines / wanted)));
  const step = bands ? BANDED_LINES : LANES;
  return step * Math.ceil(lines / chunks / step);
}

/** Some lines of a block, on its arrays or, for another thread, on copies of just those cells. */
export function partOf(block: Block, first: number, lines: number, copy: boolean): Block {
  const { axis, length, rowStride, likelihood } = block;
  const [height, width] = axis === 'rows' ? [lines, length] : [length, lines];
  const start = axis === 'rows' ? first * rowStride : first;
  const cut = <Cells extends CellArray>(cells: Cells): Cells => {
    if (!copy) return cells.subarray(start) as Cells;
    const part = new (cells.constructor as new (length: number) => Cells)(height * width);
    for (let row = 0, from = start; row < height; row++, from += rowStride) {
      part.set(cells.subarray(from, from + width), row * width);
    }
    return part;
  };
  return {
    ...block,
    lines,
    rowStride: copy ? width : rowStride,
    values: cut(block.values),
    inside: cut(block.inside),
    likelihood: likelihood && {
      kernel: likelihood.kernel,
      weights: cut(likelihood.weights),
      targets: cut(likelihood.targets),
      offsets: likelihood.offsets && cut(likelihood.offsets),
    },
  };
}
