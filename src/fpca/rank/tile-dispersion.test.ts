import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { plant, withNoise } from '../../testing/planted.ts';
import { prepare } from '../data/prepare.ts';
import { resolveSettings } from '../settings.ts';
import { tileDispersion } from './tile-dispersion.ts';

const tilesOf = (grid) => tileDispersion(prepare(grid, resolveSettings({ kind: 'image' })));

/** The residual variance of each whole tile, by another SVD. */
function variances({ rows, columns, values }, side) {
  const matrix = Matrix.from1DArray(rows, columns, values);
  const found = [];
  for (let top = 0; top + side <= rows; top += side / 2) {
    for (let left = 0; left + side <= columns; left += side / 2) {
      const tile = matrix.subMatrix(top, top + side - 1, left, left + side - 1);
      if (Number.isNaN(tile.sum())) continue;
      const trailing = new SingularValueDecomposition(tile).diagonal.slice(side / 4);
      found.push(trailing.reduce((sum, size) => sum + size ** 2, 0) / (0.75 * side) ** 2);
    }
  }
  return found;
}

test('the dispersion is what an SVD leaves of the tiles that have no hole', () => {
  const planting = fc.record({
    rows: fc.integer({ min: 20, max: 110 }),
    columns: fc.integer({ min: 20, max: 110 }),
    rank: fc.integer({ min: 1, max: 14 }),
    level: fc.constantFrom(0, 200, 30_000),
    missing: fc.constantFrom(0, 0.0005, 0.003),
    seed: fc.nat(),
  });
  const sizes = new Set();
  const property = fc.property(planting, (planted) => {
    const grid = plant({ ...planted, spread: 20, draw: withNoise(2) });
    const side = [32, 16].find((side) => variances(grid, side).length >= 8);
    const found = tilesOf(grid);
    sizes.add(side);
    if (!side) return void expect(found).toBeUndefined();
    const all = variances(grid, side);
    expect(found.rank).toBe(side / 4);
    expect((found.dispersion * all.length) / all.reduce((a, b) => a + b)).toBeCloseTo(1, 3);
  });
  fc.assert(property, { numRuns: 30 });
  expect(sizes.size).toBe(3);
});

test('a sample of the tiles of a large image gives about what all give', () => {
  const rougherDown = (_, cell) => (1 + cell / 100_000) * Math.sin(cell ** 1.5);
  const values = Float64Array.from({ length: 500 * 700 }, rougherDown);
  const part = (top) => ({
    rows: 128,
    columns: 700,
    values: values.subarray(700 * top, 700 * (top + 128)),
  });
  const parts = [0, 124, 248, 372].map((top) => tilesOf(part(top)).dispersion);
  const whole = tilesOf({ rows: 500, columns: 700, values }).dispersion;
  expect((4 * whole) / parts.reduce((a, b) => a + b)).toBeCloseTo(1, 1);
});
