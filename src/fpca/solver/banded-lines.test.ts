import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { maskWhere } from '../../testing/masks.ts';
import { plant, rootMeanSquare, withNoise } from '../../testing/planted.ts';
import { prepare } from '../data/prepare.ts';
import { fit } from '../fit.ts';
import { predict } from '../predict.ts';
import { resolveSettings } from '../settings.ts';

const image = { kind: 'image' };
const isBanded = (grid) => Boolean(prepare(grid, resolveSettings(image)).problem.bands);
const picture = (planting) =>
  plant({ rank: 14, level: 120, spread: 20, draw: withNoise(3), ...planting });

test('bands in single precision reach the fit that exact lines do, on any painted region', async () => {
  const painted = fc.record({
    rows: fc.integer({ min: 190, max: 260 }),
    columns: fc.integer({ min: 190, max: 260 }),
    hole: fc.array(fc.integer({ min: 20, max: 60 }), { minLength: 4, maxLength: 4 }),
    rank: fc.constantFrom(1, 5, 9, 15),
    seed: fc.nat(),
  });
  const property = fc.asyncProperty(painted, async ({ hole, rank, ...planting }) => {
    const { rows: height, columns: width } = planting;
    const [left, top, across, down] = hole;
    const { data: region } = maskWhere({ width, height }, (x, y) => {
      const isHole = x >= 2 * left && x < 2 * left + across && y >= 2 * top && y < 2 * top + down;
      return !isHole && Math.hypot(x / width - 0.5, y / height - 0.5) < 0.5;
    });
    const grid = { ...picture(planting), region };
    expect(isBanded(grid)).toBe(true);
    const banded = await fit(grid, { ...image, rank });
    const exact = await fit(grid, { ...image, rank, tether: banded.tether });
    expect(banded.rmse).toBeLessThan(1.01 * exact.rmse);
    const inside = (_, cell) => region[cell];
    const measured = rootMeanSquare(predict(banded).filter(inside), grid.values.filter(inside));
    expect(banded.rmse / measured).toBeCloseTo(1, 6);
  });
  await fc.assert(property, { numRuns: 12 });
});

test('a whole image gets its SVD', async () => {
  const grid = picture({ rows: 147, columns: 139, rank: 5 });
  expect(isBanded(grid)).toBe(true);
  const { diagonal } = new SingularValueDecomposition(Matrix.from1DArray(147, 139, grid.values));
  const { d } = await fit(grid, { ...image, rank: 6 });
  d.forEach((size, component) => expect(size / diagonal[component]).toBeCloseTo(1, 5));
});

test('noise that single precision cannot hold is still resolved', async () => {
  const grid = picture({ rows: 170, columns: 150, rank: 3, draw: withNoise(1e-4) });
  const { data: region } = maskWhere({ width: 150, height: 170 }, (x, y) => x + y > 60);
  expect(isBanded({ ...grid, region })).toBe(true);
  expect((await fit({ ...grid, region }, { ...image, rank: 4 })).rmse / 1e-4).toBeCloseTo(1, 1);
});
