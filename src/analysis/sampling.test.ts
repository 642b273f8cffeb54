import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runsOf } from '../region/named-regions.ts';
import { anyMask } from '../testing/masks.ts';
import { sampleFactors, sampleMask, sampleRuns, samplingOf } from './sampling.ts';
import { fit } from '../fpca/fit.ts';
import { predict } from '../fpca/predict.ts';
import { plantedPlane } from '../testing/example-files.ts';

test('sampled factors predict the sampled cells, with their offsets, trials and gaps', async () => {
  const [rows, columns] = [24, 30];
  const values = plantedPlane({ width: columns, height: rows }, 1);
  const grid = {
    rows,
    columns,
    values,
    region: values.map((_, cell) => Number(cell % columns > 4)),
    offsets: Array.from(values, (_, cell) => Math.sin(cell) / 10),
    trials: Array.from(values, (_, cell) => 255 + (cell % 7)),
  };
  const factors = await fit(grid, { family: 'binomial', model: 'covariance', rank: 2 });
  const whole = predict(factors);
  const sampling = samplingOf({ width: columns, height: rows }, 80);
  const expected = sampling.rows.flatMap((y) =>
    sampling.columns.map((x) => whole[y * columns + x]),
  );
  expect(expected).toHaveLength(80);
  expect(expected[0]).toBeNaN();
  expect([...predict(sampleFactors(factors, sampling))]).toEqual(
    expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9))),
  );
});

test('sampled runs are the runs of the sampled mask', () => {
  fc.assert(
    fc.property(anyMask, fc.integer({ min: 1, max: 144 }), (mask, pixels) => {
      const sampling = samplingOf(mask, pixels);
      expect(sampleRuns(runsOf(mask), mask.width, sampling)).toEqual(
        runsOf(sampleMask(mask, sampling)),
      );
    }),
  );
});
