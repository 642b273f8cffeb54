import { Machine } from '../kernels/machine.ts';
import { Dense } from './blocks.ts';
import type { TallPca } from './pca.ts';

/** Fills `fitted`, row-major, with the fitted rows from `first` on. */
export function reconstruct<Values extends Float32Array | Float64Array>(
  { centre, scores, loadings }: Pick<TallPca, 'centre' | 'scores' | 'loadings'>,
  first: number,
  fitted: Values,
): Values {
  return Machine.with((machine) => {
    const columns = centre.ofColumns.length;
    const rows = fitted.length / columns;
    // The two centres are two more terms of the product.
    const left = new Dense(machine, rows, scores.length + 2);
    const right = new Dense(machine, scores.length + 2, columns);
    const product = new Dense(machine, rows, columns);
    const [leftValues, rightValues, values] = [left, right, product].map((own) => own.values());
    [...scores, centre.ofRows].forEach((own, r) => {
      for (let i = 0; i < rows; i++) leftValues[i * left.stride + r] = own[first + i];
    });
    for (let i = 0; i < rows; i++) leftValues[i * left.stride + scores.length + 1] = 1;
    [...loadings, centre.ofColumns.map(() => 1), centre.ofColumns].forEach((own, r) =>
      rightValues.set(own, r * right.stride),
    );
    product.addProduct(left, right);
    for (let i = 0, at = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) fitted[at++] = values[i * product.stride + j];
    }
    return fitted;
  });
}
