import { padded } from '../kernels/lanes.ts';
import type { Machine } from '../kernels/machine.ts';
import type { Block } from './block.ts';
import { listChanges } from './changes.ts';
import { writePanels } from './panels.ts';
import type { Pass, LineSolver } from './line-solver.ts';

/** A tether of 0 is a tether this faint towards zero, which gives the solution of least norm. */
const FAINT_TETHER = 1e-10;
/** Makes the targets count as zero, and leaves them recoverable. */
const VANISHING = 1e-100;

/** The normal family with equal weights: each line is solved exactly. */
export class LeastSquaresLines implements LineSolver {
  private readonly machine: Machine;
  private readonly block: Block;
  private readonly values: number;
  private readonly inside: number;
  private readonly chunkChanges: number[];
  private readonly cellCount: number;
  /** What the targets among `values` are multiplied by now. */
  private targetScale = 1;

  constructor(machine: Machine, block: Block) {
    this.machine = machine;
    this.block = block;
    this.cellCount = padded(block.lines) * padded(block.length);
    this.values = writePanels(machine, block, block.values, Float64Array);
    this.inside = writePanels(machine, block, block.inside);
    const inside = machine.view(Uint8Array, this.inside, this.cellCount);
    const { stream, chunkStarts } = listChanges(block, inside);
    const changes = machine.reserve(stream.byteLength);
    machine.view(Int32Array, changes, stream.length).set(stream);
    this.chunkChanges = chunkStarts.map((start) => changes + 4 * start);
  }

  begin({ purpose, tether, size }: Pass, design: number): void {
    const { kernels } = this.machine;
    kernels.setDesign(design, this.block.length, size);
    if (purpose === 'measure') return;
    kernels.prepareLeastSquares();
    const targetScale = tether || VANISHING;
    if (targetScale === this.targetScale) return;
    kernels.scaleOutside(this.values, this.inside, this.cellCount, targetScale / this.targetScale);
    this.targetScale = targetScale;
  }

  run({ purpose, free, tether }: Pass, address: number, first: number, count: number): number {
    const { kernels } = this.machine;
    const { lines, length, chunkLines } = this.block;
    const cell = first * padded(length);
    const values = this.values + 8 * cell;
    if (purpose === 'measure') {
      return kernels.residualSquares(values, this.inside + cell, first, count, address, lines);
    }
    const changes = this.chunkChanges[first / chunkLines];
    const weight = tether || FAINT_TETHER;
    return -kernels.leastSquares(values, changes, first, count, address, lines, free, weight);
  }
}
