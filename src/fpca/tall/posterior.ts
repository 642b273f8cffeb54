import type { Machine } from '../kernels/machine.ts';
import { BLOCK_ROWS, Dense, forEachBlock } from './blocks.ts';
import { addInverse, addOuter, factorise, rowStart, solve } from './packed.ts';
import type { TallTable } from './table.ts';

/** Probabilistic PCA: a row is `means + loadings z + noise`, with z standard normal. */
export interface RowModel {
  means: Float64Array;
  /** For each column, one loading per component. */
  loadings: Float64Array[];
  /** The noise's variance. */
  noise: number;
}

/** What a column's regression on the scores and a constant needs, summed over its observed cells. */
export interface Moments {
  /** Per column, the packed second moments of the scores with a 1 appended. */
  grams: Float64Array[];
  /** The same over all rows. */
  wholeGram: Float64Array;
  /** Per column, the products of its centred cells with those. */
  products: Float64Array[];
  squares: number;
}

/** The scores of rows with gaps. Neighbouring rows with one pattern of gaps share a factorisation. */
export class Posterior {
  private readonly model: RowModel;
  private readonly rank: number;
  private readonly block: Dense;
  private readonly scores: Dense;
  private readonly loadings: Dense;
  /** Each column's outer product of loadings; in the extra row, their sum. */
  private readonly outers: Dense;
  private readonly system: Dense;
  /** Per column, what its missing cells would have added to the whole Gram matrix. */
  private readonly unseen: Dense;
  private readonly moment: Dense;
  private readonly products: Dense;
  private readonly gapList: number;

  constructor(machine: Machine, model: RowModel) {
    const [columns, rank] = [model.means.length, model.loadings[0].length];
    this.model = model;
    this.rank = rank;
    this.block = new Dense(machine, BLOCK_ROWS, columns);
    this.scores = new Dense(machine, BLOCK_ROWS, rank + 1);
    this.loadings = new Dense(machine, columns, rank + 1);
    this.outers = new Dense(machine, columns + 1, rowStart(rank));
    this.system = new Dense(machine, 1, rowStart(rank));
    this.unseen = new Dense(machine, columns + 1, rowStart(rank + 1));
    this.moment = new Dense(machine, 1, rowStart(rank + 1));
    this.products = new Dense(machine, columns, rank + 1);
    this.gapList = machine.reserve(4 * (columns + 1));
    model.loadings.forEach((loadings, j) => {
      this.loadings.values().set(loadings, j * this.loadings.stride);
      for (const row of [j, columns]) addOuter(rowOf(this.outers, row), rank, 1, loadings);
    });
  }

  /** Writes the expected value of each missing cell of the table into `completed`. */
  *impute(table: TallTable, completed: TallTable['columns']): Generator<void, void> {
    const { means, loadings } = this.model;
    const { rank } = this;
    const scores = this.scores.values();
    yield* this.forEachRun(table, (rows, from, to, gaps) => {
      for (let i = from, at = from * this.scores.stride; i < to; i++, at += this.scores.stride) {
        for (let n = 0; n < gaps.length; n++) {
          const own = loadings[gaps[n]];
          let value = means[gaps[n]];
          for (let r = 0; r < rank; r++) value += own[r] * scores[at + r];
          completed[gaps[n]][rows[i]] = value;
        }
      }
    });
  }

  /** The expectation step. */
  *moments(table: TallTable): Generator<void, Moments> {
    const { rank, unseen } = this;
    const columns = table.columns.length;
    const [scores, block, factor] = [this.scores, this.block, this.system].map((m) => m.values());
    const [moment, scratch] = [rowOf(this.moment, 0), new Float64Array(factor.length)];
    const list = unseen.machine.view(Int32Array, this.gapList, columns + 1);
    let squares = 0;
    yield* this.forEachRun(table, (rows, from, to, { length }) => {
      moment.fill(0);
      addInverse(moment, rank, (to - from) * this.model.noise, factor, scratch);
      for (let i = from; i < to; i++) addOuter(moment, rank + 1, 1, scores, i * this.scores.stride);
      list[length] = columns;
      const { address, stride } = unseen;
      unseen.machine.kernels.addToRows(
        address,
        stride,
        this.gapList,
        length + 1,
        this.moment.address,
      );
      if (to < rows.length) return;
      this.products.addCrossProduct(this.block, this.scores);
      let blockSquares = 0;
      for (let at = 0; at < block.length; at++) blockSquares += block[at] * block[at];
      squares += blockSquares;
    });
    const wholeGram = rowOf(unseen, columns).slice();
    return {
      wholeGram,
      grams: table.columns.map((_, j) => {
        const gram = rowOf(unseen, j).slice();
        for (let at = 0; at < gram.length; at++) gram[at] = wholeGram[at] - gram[at];
        return gram;
      }),
      products: table.columns.map((_, j) => rowOf(this.products, j).slice(0, rank + 1)),
      squares,
    };
  }

  /** Visits each run of a block's rows that share their gaps, once its scores are solved. */
  private *forEachRun(
    table: TallTable,
    visit: (rows: Int32Array, from: number, to: number, gaps: Int32Array) => void,
  ): Generator<void, void> {
    const { rank, model } = this;
    const columns = table.columns.length;
    const [scores, block, factor] = [this.scores, this.block, this.system].map((m) => m.values());
    const whole = rowOf(this.outers, columns);
    const { kernels } = this.block.machine;
    const list = this.block.machine.view(Int32Array, this.gapList, columns);
    const gaps = Array.from({ length: BLOCK_ROWS }, () => new Int32Array(columns));
    const counts = new Int32Array(BLOCK_ROWS);
    const centre = { ofColumns: model.means, ofRows: new Float64Array(table.rows.length) };
    const sameGaps = (a: number, b: number): boolean => {
      if (counts[a] !== counts[b]) return false;
      for (let n = 0; n < counts[a]; n++) if (gaps[a][n] !== gaps[b][n]) return false;
      return true;
    };

    yield* forEachBlock(table, centre, this.block, (_, rows) => {
      for (let i = 0; i < rows.length; i++) {
        counts[i] = takeGaps(block, i * this.block.stride, gaps[i]);
      }
      scores.fill(0);
      this.scores.addProduct(this.block, this.loadings);
      for (let from = 0, to = 1; from < rows.length; from = to++) {
        while (to < rows.length && sameGaps(from, to)) to++;
        const pattern = gaps[from].subarray(0, counts[from]);
        list.set(pattern);
        const { address, stride } = this.outers;
        kernels.sumRows(address, stride, this.gapList, pattern.length, this.system.address);
        for (let at = 0; at < whole.length; at++) factor[at] = whole[at] - factor[at];
        for (let r = 0; r < rank; r++) factor[rowStart(r) + r] += model.noise;
        factorise(factor, rank);
        for (let i = from; i < to; i++) {
          solve(factor, rank, scores, i * this.scores.stride);
          scores[i * this.scores.stride + rank] = 1;
        }
        visit(rows, from, to, pattern);
      }
    });
  }
}

function rowOf(matrix: Dense, row: number): Float64Array {
  return matrix.values().subarray(row * matrix.stride, (row + 1) * matrix.stride);
}

/** Lists a row's missing cells, sets them to zero and returns their count. */
function takeGaps(block: Float64Array, start: number, gaps: Int32Array): number {
  let count = 0;
  for (let j = 0; j < gaps.length; j++) {
    if (!Number.isNaN(block[start + j])) continue;
    block[start + j] = 0;
    gaps[count++] = j;
  }
  return count;
}
