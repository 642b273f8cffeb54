import type { Machine } from '../kernels/machine.ts';
import type { Block } from './block.ts';
import type { LineSolver, Pass } from './line-solver.ts';

/** The lines in a panel of single precision. */
const WIDE = 8;

const inSixteens = (count: number): number => 16 * Math.ceil(count / 16);

/** Least squares in single precision, where neighbouring lines share a factorisation. */
export class BandedLines implements LineSolver {
  private readonly machine: Machine;
  private readonly block: Block;
  /** The length of a panel. */
  private readonly entries: number;
  /** The entries of all panels. */
  private readonly allEntries: number;
  private readonly values: number;
  private readonly bits: number;
  /** What the targets among `values` are multiplied by now. */
  private targetScale = 1;

  constructor(machine: Machine, block: Block) {
    this.machine = machine;
    this.block = block;
    this.entries = inSixteens(block.length);
    this.allEntries = (inSixteens(block.lines) / WIDE) * this.entries;
    this.values = machine.reserve(4 * WIDE * this.allEntries);
    this.bits = machine.reserve(this.allEntries);
    machine.view(Uint8Array, this.bits, this.allEntries).fill(0);
    this.pack();
  }

  /** Hands the cells over eight rows at a time, padded with zeros. */
  private pack(): void {
    const { machine, entries } = this;
    const { axis, lines, length, rowStride, values, inside } = this.block;
    const [rows, columns] = axis === 'rows' ? [lines, length] : [length, lines];
    const width = inSixteens(columns);
    const start = machine.kernels.mark();
    const strip = [machine.reserve(4 * WIDE * width), machine.reserve(WIDE * width), width];
    const stripValues = machine.view(Float32Array, strip[0], WIDE * width).fill(0);
    const stripInside = machine.view(Uint8Array, strip[1], WIDE * width).fill(0);
    for (let top = 0; top < inSixteens(rows); top += WIDE) {
      if (top + WIDE > rows) for (const part of [stripValues, stripInside]) part.fill(0);
      for (let row = top; row < Math.min(rows, top + WIDE); row++) {
        const [from, to] = [row * rowStride, (row - top) * width];
        stripValues.set(values.subarray(from, from + columns), to);
        stripInside.set(inside.subarray(from, from + columns), to);
      }
      const entry = axis === 'rows' ? (top / WIDE) * entries : top;
      const pack = axis === 'rows' ? machine.kernels.packRows : machine.kernels.packColumns;
      pack(...strip, this.values + 4 * WIDE * entry, this.bits + entry, entries);
    }
    machine.kernels.release(start);
  }

  begin({ purpose, tether, size }: Pass, design: number): void {
    const { kernels } = this.machine;
    kernels.setSingleDesign(design, this.block.length, size);
    if (purpose === 'measure') return;
    kernels.prepareBands();
    if (tether === this.targetScale) return;
    kernels.scaleSingleOutside(this.values, this.bits, this.allEntries, tether / this.targetScale);
    this.targetScale = tether;
  }

  run({ purpose, tether }: Pass, address: number, first: number, count: number): number {
    const { kernels } = this.machine;
    const entry = (first / WIDE) * this.entries;
    const chunk = [this.values + 4 * WIDE * entry, this.bits + entry, first, count, address];
    return purpose === 'measure'
      ? kernels.singleResidualSquares(...chunk, this.block.lines)
      : -kernels.solveBands(...chunk, this.block.lines, tether);
  }
}
