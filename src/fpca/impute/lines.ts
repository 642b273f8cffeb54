import type { Machine } from '../kernels/machine.ts';
import type { Responses } from './likelihood.ts';
import { PanelMatrix } from './panel-matrix.ts';
import type { Prior } from './priors.ts';
import { packedLength } from './symmetric.ts';

/** The normal equations and the posteriors of some rows, or of all columns. */
export class Lines {
  readonly grams: PanelMatrix;
  readonly sums: PanelMatrix;
  readonly means: PanelMatrix;
  readonly moments: PanelMatrix;
  readonly meansTransposed: PanelMatrix;
  readonly momentsTransposed: PanelMatrix;
  private readonly size: number;

  constructor(machine: Machine, count: number, size: number) {
    const length = packedLength(size);
    this.size = size;
    this.grams = new PanelMatrix(machine, count, length);
    this.sums = new PanelMatrix(machine, count, size);
    this.means = new PanelMatrix(machine, count, size);
    this.moments = new PanelMatrix(machine, count, length);
    this.meansTransposed = new PanelMatrix(machine, size, count);
    this.momentsTransposed = new PanelMatrix(machine, length, count);
  }

  /** Sets up the equations from these lines' cells and the other side's posteriors. */
  gather({ precisions, weighted }: Omit<Responses, 'rows'>, other: Lines, adds: boolean): void {
    this.grams.setProduct(precisions, other.momentsTransposed, adds);
    this.sums.setProduct(weighted, other.meansTransposed, adds);
  }

  solve(prior: Prior): void {
    const { grams, sums, means, moments } = this;
    const { machine } = grams;
    const start = machine.kernels.mark();
    machine.kernels.setDesign(0, 0, this.size);
    machine.kernels.solvePosteriors(
      grams.address,
      sums.address,
      grams.lines,
      machine.write(prior.precision),
      machine.write(prior.sum),
      means.address,
      moments.address,
    );
    machine.kernels.release(start);
    this.transpose();
  }

  transpose(): void {
    this.meansTransposed.setTranspose(this.means);
    this.momentsTransposed.setTranspose(this.moments);
  }
}
