import type { Machine } from '../kernels/machine.ts';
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
  private readonly lineSolver: LineSolver;
  private readonly block: Block;

  constructor(machine: Machine, block: Block) {
    this.machine = machine;
    this.block = block;
    this.lineSolver = block.likelihood
      ? new NewtonLines(machine, block, block.likelihood)
      : new LeastSquaresLines(machine, block);
  }

  /** Yields after each chunk, so that the caller can let other events in. */
  *run(pass: Pass): Generator<void, PassResult> {
    const { machine, lineSolver } = this;
    const { lines, length, chunkLines } = this.block;
    const start = machine.kernels.mark();
    const count = pass.size * lines;
    const address = pass.factors ? machine.write(pass.factors) : machine.reserve(8 * count);
    machine.kernels.setDesign(machine.write(pass.design), length, pass.size);
    lineSolver.begin(pass);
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
