import { describe, expect, test } from 'vitest';
import { ring } from '../testing/example-files.ts';
import { centralEllipse } from '../testing/masks.ts';
import { drawPoisson, plant, withNoise } from '../testing/planted.ts';
import { fit } from './fit.ts';
import { createRandom } from './random.ts';

const SIZE = { width: 180, height: 200 };
const image = { kind: 'image' };
const planted = (rank, noise, region = ring(SIZE)) => ({
  ...plant({ rows: 200, columns: 180, rank, spread: 20, draw: withNoise(noise) }),
  region: region?.data,
});

/** Blurred noise: a texture with structure at one scale, and none along rows or columns. */
function texture(side) {
  const random = createRandom(3);
  let values = Float64Array.from({ length: side * side }, () => 200 * random.normal());
  for (const step of [1, side, 1, side, 1, side]) {
    values = values.map(
      (value, at, all) => (2 * value + (all[at - step] ?? 0) + (all[at + step] ?? 0)) / 4,
    );
  }
  return {
    rows: side,
    columns: side,
    values: values.map((value) => 128 + value + 4 * random.normal()),
  };
}

describe("an image's dispersion comes from tiles", () => {
  test.each([
    [1, 0.3],
    [4, 2],
    [12, 2],
    [12, 0.02],
    [20, 2],
  ])('and a planted rank of %i is found under noise of %d', async (rank, noise) => {
    const result = await fit(planted(rank, noise), image);
    expect(result).toMatchObject({ rank, dispersionSource: 'tiles', referenceRank: 8 });
    expect(result.dispersion / noise ** 2).toBeCloseTo(1, 0);
    expect(result.curve.reduce((a, b) => (b.value < a.value ? b : a)).rank).toBe(rank);
  });

  test('and the steps of a smooth picture in 8 bits are not taken for components', async () => {
    const wave = (_, cell) =>
      128.5 + 100 * Math.sin((cell % 180) / 15) * Math.cos(Math.floor(cell / 180) / 20);
    const values = Uint8Array.from({ length: 200 * 180 }, wave);
    expect((await fit({ ...planted(1, 0), values }, image)).rank).toBe(2);
  });

  test('and a texture gets a real rank, which grows with the region', async () => {
    const [small, large] = await Promise.all(
      [0.2, 0.45].map((halfAxis) => {
        const region = centralEllipse({ width: 256, height: 256 }, halfAxis).data;
        return fit({ ...texture(256), region }, image);
      }),
    );
    expect(small.explained).toBeGreaterThan(0.6);
    expect(large.explained).toBeGreaterThan(0.6);
    expect(large.rank).toBeGreaterThan(1.5 * small.rank);
  });

  test('and a warning says when the cap decided', async () => {
    const { rank, warnings } = await fit(texture(128), { ...image, maxRank: 10 });
    expect(rank).toBe(10);
    expect(warnings).toMatchObject([{ kind: 'rank-capped' }]);
  });

  test.each([
    ['a table', planted(3, 2), {}, 'reference'],
    ['a search', planted(3, 2), { ...image, referenceRank: 'search' }, 'reference'],
    ['a given one', planted(3, 2), { ...image, dispersion: 4 }, 'given'],
    ['tiles without noise', planted(3, 0), image, 'reference'],
    [
      'a scattered region',
      plant({ rows: 90, columns: 80, rank: 3, missing: 0.2, draw: withNoise(0.1) }),
      image,
      'reference',
    ],
  ])('but not for %s', async (_, grid, options, dispersionSource) => {
    expect(await fit(grid, options)).toMatchObject({ rank: 3, dispersionSource });
  });
});

describe('a target gives the lowest rank that reaches it', () => {
  const rough = { ...texture(160), region: centralEllipse({ width: 160, height: 160 }, 0.45).data };
  const counts = plant({
    rows: 60,
    columns: 50,
    rank: 9,
    level: 3,
    inverseLink: Math.exp,
    draw: drawPoisson,
  });

  test.each([
    [rough, image, 0.8],
    [counts, { family: 'poisson' }, 0.97],
  ])('as a share explained', async (grid, options, targetExplained) => {
    const { rank, explained, warnings } = await fit(grid, { ...options, targetExplained });
    expect(explained).toBeGreaterThanOrEqual(targetExplained);
    expect(warnings).toEqual([]);
    expect((await fit(grid, { ...options, rank: rank - 1 })).explained).toBeLessThan(
      targetExplained,
    );
  });

  test('as a PSNR', async () => {
    const grid = { ...rough, values: Uint8ClampedArray.from(rough.values) };
    const { rank, rmse } = await fit(grid, { ...image, targetPsnr: 20 });
    expect(rmse).toBeLessThanOrEqual(25.5);
    expect((await fit(grid, { ...image, rank: rank - 1 })).rmse).toBeGreaterThan(25.5);
  });

  test('or says that none does', async () => {
    const { rank, warnings } = await fit(rough, { ...image, targetExplained: 0.99, maxRank: 12 });
    expect(rank).toBe(12);
    expect(warnings[0].message).toMatch(/target is not reached at rank 12/);
  });
});
