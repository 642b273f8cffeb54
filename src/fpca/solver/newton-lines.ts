import { LANES, padded } from '../kernels/lanes.ts';
import type { Machine } from '../kernels/machine.ts';
import type { Block } from './block.ts';
import { writePanels } from './panels.ts';
import type { Pass, LineSolver } from './line-solver.ts';

/** Any family and any weights: each line takes one Newton step that does not raise its loss. */
export class NewtonLines implements LineSolver {
  private readonly machine: Machine;
  private readonly block: Block;
  private readonly kernel: number;
  private readonly values: number;
  private readonly weights: number;
  private readonly targets: number;
  private readonly offsets: number | undefined;

  constructor(machine: Machine, block: Block, likelihood: NonNullable<Block['likelihood']>) {
    this.machine = machine;
    this.block = block;
    this.kernel = likelihood.kernel;
    this.values = writePanels(machine, block, block.values, Float64Array);
    this.weights = writePanels(machine, block, likelihood.weights);
    this.targets = writePanels(machine, block, likelihood.targets);
    this.offsets = likelihood.offsets && writePanels(machine, block, likelihood.offsets);
  }

  begin({ shape, size }: Pass, design: number): void {
    this.machine.kernels.setDesign(design, this.block.length, size);
    this.machine.kernels.setLikelihood(this.kernel, shape);
  }

  run(
    { purpose, free, tether, prior }: Pass,
    address: number,
    first: number,
    count: number,
  ): number {
    const { kernels } = this.machine;
    const { lines, length } = this.block;
    let loss = 0;
    for (let line = first; line < first + count; line += LANES) {
      const cell = line * padded(length);
      const values = this.values + 8 * cell;
      const weights = this.weights + 4 * cell;
      const targets = this.targets + 4 * cell;
      const offsets = this.offsets === undefined ? 0 : this.offsets + 8 * cell;
      const panel = [values, weights, targets, offsets, line, address, lines];
      loss +=
        purpose === 'solve'
          ? kernels.newtonStep(...panel, free, tether, prior)
          : kernels.insideLoss(...panel);
    }
    return 2 * loss;
  }
}
