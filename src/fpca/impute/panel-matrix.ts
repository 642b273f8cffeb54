import { LANES, padded } from '../kernels/lanes.ts';
import type { Machine } from '../kernels/machine.ts';

/** A matrix in the kernels' memory, as one panel for each four lines. It starts as zeros. */
export class PanelMatrix {
  readonly machine: Machine;
  readonly lines: number;
  readonly entries: number;
  readonly address: number;

  constructor(machine: Machine, lines: number, entries: number) {
    this.machine = machine;
    this.lines = padded(lines);
    this.entries = padded(entries);
    this.address = machine.reserve(8 * this.lines * this.entries);
    this.numbers().fill(0);
  }

  /** Valid until memory is next reserved. A line's entries lie `LANES` apart. */
  numbers(): Float64Array {
    return this.machine.view(Float64Array, this.address, this.lines * this.entries);
  }

  /** Where a line's first entry is. */
  start(line: number): number {
    const lane = line % LANES;
    return (line - lane) * this.entries + lane;
  }

  /** The sum of the first `count` lines, added to `total`. */
  sumLines(count: number, total: Float64Array = new Float64Array(this.entries)): Float64Array {
    const numbers = this.numbers();
    let line = 0;
    for (; line + LANES <= count; line += LANES) {
      for (let entry = 0, at = this.start(line); entry < total.length; entry++, at += LANES) {
        total[entry] += numbers[at] + numbers[at + 1] + numbers[at + 2] + numbers[at + 3];
      }
    }
    for (; line < count; line++) {
      for (let entry = 0, at = this.start(line); entry < total.length; entry++, at += LANES) {
        total[entry] += numbers[at];
      }
    }
    return total;
  }

  /** Becomes `left` times the transpose of `right`, or with `adds` grows by that. */
  setProduct(left: PanelMatrix, right: PanelMatrix, adds = false): this {
    const { kernels } = this.machine;
    const [from, by] = [left.address, right.address];
    kernels.multiplyPanels(from, left.lines, by, right.lines, left.entries, this.address, +adds);
    return this;
  }

  setTranspose({ address, lines, entries }: PanelMatrix): this {
    this.machine.kernels.transposePanels(address, lines, entries, this.address);
    return this;
  }
}
