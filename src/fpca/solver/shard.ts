import type { Machine } from '../kernels/machine.ts';
import { BandedLines } from './banded-lines.ts';
import type { Block } from './block.ts';
import { LeastSquaresLines } from './least-squares-lines.ts';
import { NewtonLines } from './newton-lines.ts';
import type { Pass, LineSolver } from './line-solver.ts';

export interface PassResult {
  /** The lines' factors after the pass. */
  factors: Float64Array;
  /** One for each chunk, so that their sum does not depend on how they were shared out. */
  losses: number[];
}

/** One thread's share of the lines along an axis. */
export class Shard {
  private readonly machine: Machine;
  private readonly block: Block;
  /** Each holds its own copy of the cells, so it is made when it is first needed. */
  private exact?: LineSolver;
  private banded?: LineSolver;

  constructor(machine: Machine, block: Block) {
    this.machine = machine;
    this.block = block;
  }

  private solverFor({ inBands }: Pass): LineSolver {
    const { machine, block } = this;
    if (inBands) return (this.banded ??= new BandedLines(machine, block));
    return (this.exact ??= block.likelihood
      ? new NewtonLines(machine, block, block.likelihood)
      : new LeastSquaresLines(machine, block));
  }

  /** Yields after each chunk, so that the caller can let other events in. */
  *run(pass: Pass): Generator<void, PassResult> {
    const { machine } = this;
    const { lines, chunkLines } = this.block;
    const lineSolver = this.solverFor(pass);
    const start = machine.kernels.mark();
    const count = pass.size * lines;
    const address = pass.factors ? machine.write(pass.factors) : machine.reserve(8 * count);
    lineSolver.begin(pass, machine.write(pass.design));
    const losses: number[] = [];
    for (let first = 0; first < lines; first += chunkLines) {
      losses.push(lineSolver.run(pass, address, first, Math.min(chunkLines, lines - first)));
      yield;
    }
    const factors = machine.read(address, pass.purpose === 'solve' ? count : 0);
    machine.kernels.release(start);
    return { factors, losses };
  }
}
