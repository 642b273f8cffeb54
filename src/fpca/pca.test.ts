import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { plant, rootMeanSquare, withNoise } from '../testing/planted.ts';
import { explainedByComponent } from './explain.ts';
import { fit } from './fit.ts';
import { predict } from './predict.ts';

const matrixOf = ({ rows, columns, values }) => Matrix.from1DArray(rows, columns, values);
const svdOf = (matrix) => new SingularValueDecomposition(matrix, { autoTranspose: true });
const tailOf = (singular, rank) => singular.slice(rank).reduce((sum, size) => sum + size ** 2, 0);

describe('on a full rectangle the fit is PCA', () => {
  test('its error is the truncated SVD’s, at any shape, rank and noise', async () => {
    const side = fc.integer({ min: 1, max: 45 });
    const noise = fc.constantFrom(0.01, 1, 100);
    await fc.assert(
      fc.asyncProperty(side, side, side, noise, fc.nat(), async (rows, columns, rank, sd, seed) => {
        const grid = plant({ rows, columns, rank: 3, seed, level: 5, draw: withNoise(sd) });
        const singular = svdOf(matrixOf(grid)).diagonal;
        const result = await fit(grid, { rank });
        const best = Math.sqrt(tailOf(singular, rank) / grid.values.length);
        expect(Math.abs(result.rmse - best)).toBeLessThan(1e-5 * best + 1e-9);
        expect(rootMeanSquare(predict(result), grid.values)).toBeCloseTo(result.rmse, 8);
      }),
      { numRuns: 60 },
    );
  });

  test('also on a large one whose spectrum is flat', async () => {
    const grid = plant({ rows: 900, columns: 160, rank: 1, level: 100, draw: withNoise(10) });
    const singular = svdOf(matrixOf(grid)).diagonal;
    for (const rank of [5, 40]) {
      const { deviance } = await fit(grid, { rank, kind: 'image' });
      expect(Math.sqrt(deviance / tailOf(singular, rank))).toBeLessThan(1 + 1e-4);
    }
  });

  test.each(['covariance', 'correlation'])(
    'the %s model has its loadings and shares',
    async (model) => {
      const grid = plant({ rows: 80, columns: 25, rank: 5, level: 40, draw: withNoise(0.5) });
      const matrix = matrixOf(grid).center('column');
      if (model === 'correlation') matrix.scale('column');
      const { diagonal, rightSingularVectors } = svdOf(matrix);
      const result = await fit(grid, { model, rank: 3 });
      const shares = await explainedByComponent(result, grid);
      for (let r = 0; r < 3; r++) {
        expect(result.d[r]).toBeCloseTo(diagonal[r], 6);
        expect(shares[r]).toBeCloseTo(diagonal[r] ** 2 / tailOf(diagonal, 0), 7);
        const loadings = rightSingularVectors.getColumn(r);
        const sign = Math.sign(loadings.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
        loadings.forEach((loading, j) =>
          expect(result.v[3 * j + r]).toBeCloseTo(sign * loading, 5),
        );
      }
      matrixOf(grid)
        .mean('column')
        .forEach((mean, j) => expect(result.intercept[j]).toBeCloseTo(mean, 9));
      expect(rootMeanSquare(predict(result), grid.values)).toBeCloseTo(result.rmse, 9);
    },
  );

  test('with weights by row, it is PCA of the rows scaled by their roots', async () => {
    const grid = plant({ rows: 30, columns: 12, rank: 3, draw: withNoise(0.3) });
    const weights = grid.values.map((_, cell) => 1 + (Math.floor(cell / 12) % 4));
    const values = grid.values.map((value, cell) => value * Math.sqrt(weights[cell]));
    const { deviance } = await fit({ ...grid, weights }, { rank: 2 });
    expect(deviance / tailOf(svdOf(matrixOf({ ...grid, values })).diagonal, 2)).toBeCloseTo(1, 5);
  });
});
