import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { imageReport } from '../analysis/export/image-report.ts';
import { predict } from '../fpca/predict.ts';
import { countPixels } from '../region/mask.ts';
import { greyImage } from '../testing/documents.ts';
import { EXAMPLE_SIZE, plantedPlane, ring } from '../testing/example-files.ts';
import { maskWhere } from '../testing/masks.ts';
import { fitImage } from './fit-image.ts';
import { InlineRunner } from './inline-runner.ts';
import { createNodePool } from './node-pool.ts';

const inline = new InlineRunner();
const pool = createNodePool(2);
afterAll(() => pool.close());

function problemOf(size, names = ['grey'], settings = {}) {
  const channels = names.map((name, c) => ({ name, values: plantedPlane(size, c + 1) }));
  const image = { ...greyImage(size.width, size.height), channels };
  return { image, region: ring(size), settings };
}

/** The RMSE of a result's first channel, worked out from its factors alone. */
function errorOf({ image, region }, result) {
  const fitted = predict(result.channels[0].fit);
  const { values } = image.channels[0];
  const squares = fitted.map((value, i) => (region.data[i] ? (value - values[i]) ** 2 : 0));
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / countPixels(region));
}

describe('in workers', () => {
  const large = { width: 720, height: 700 };

  test.each([
    { names: ['grey'], rank: 'bic', splits: [true] },
    { names: ['red', 'green', 'blue'], rank: 3, splits: [false, false, true] },
  ])(
    '$names keeps both busy, and gets the numbers of one thread',
    async ({ names, rank, splits }) => {
      const problem = problemOf(large, names, { rank });
      const run = vi.spyOn(pool, 'run');
      onTestFinished(() => run.mockRestore());
      const fractions = [];
      const onProgress = ({ fraction }) => fractions.push(fraction);
      const threaded = await fitImage(pool, problem, { onProgress });
      const alone = await fitImage(inline, problem);

      expect(run.mock.calls.map(([, , { split = false }]) => split)).toEqual(splits);
      expect(threaded.channels.map(({ name, fit }) => [name, fit.rank])).toEqual(
        names.map((name) => [name, 3]),
      );
      alone.channels.forEach(({ fit }, c) => {
        expect(threaded.channels[c].fit.rmse).toBeCloseTo(fit.rmse, 8);
        const gaps = threaded.channels[c].fit.u.map((value, i) => Math.abs(value - fit.u[i]));
        expect(Math.max(...gaps)).toBeLessThan(1e-8);
      });
      expect(fractions).not.toEqual([]);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    },
  );

  test('a cancelled fit rejects, and the next one works', async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const endless = problemOf(large, ['grey'], { rank: 60, starts: 20 });
    await expect(fitImage(pool, endless, options)).rejects.toHaveProperty('name', 'AbortError');
    expect((await fitImage(pool, problemOf(EXAMPLE_SIZE))).channels[0].fit.rank).toBe(3);
  });

  test('a pixel that the family cannot take is named', async () => {
    const problem = problemOf(EXAMPLE_SIZE, ['grey'], { family: 'gamma' });
    problem.image.channels[0].values[30 * EXAMPLE_SIZE.width + 50] = 0;
    await expect(fitImage(pool, problem)).rejects.toThrow('The grey pixel at x 50, y 30');
  });
});

test('a pixel that is transparent, or not finite in one channel, is left out of all', async () => {
  const { image } = problemOf({ width: 20, height: 10 }, ['red', 'green', 'blue']);
  for (const channel of image.channels) channel.values = Float32Array.from(channel.values);
  image.channels[1].values.set([NaN, Infinity]);
  image.alpha = new Uint8Array(200).fill(1).fill(0, 50, 53);
  const result = await fitImage(inline, { image, region: null, settings: { rank: 1 } });
  expect(result.channels.map(({ fit }) => fit.cells)).toEqual([195, 195, 195]);

  const region = maskWhere(image, (x, y) => y === 0 && x < 2);
  await expect(fitImage(inline, { image, region, settings: {} })).rejects.toThrow('transparent');
});

describe('a preview', () => {
  test('follows an edit, changes nothing in the result, and cannot be exported', async () => {
    const before = problemOf(EXAMPLE_SIZE);
    const region = { ...before.region, data: before.region.data.slice().fill(1, 9000, 11000) };
    const after = { ...before, region };
    const previews = [];
    const onPreview = (preview) => previews.push(preview);
    const previous = await fitImage(inline, before, { onPreview });
    const result = await fitImage(inline, after, { onPreview, previous });

    expect(previews).toMatchObject([{ preview: 'warm', pixels: countPixels(region) }]);
    expect(errorOf(after, previews[0])).toBeLessThan(1.2 * errorOf(after, result));
    expect(result.channels).toEqual((await fitImage(inline, after)).channels);
    await expect(imageReport({ ...after, result: previews[0] })).rejects.toThrow('only a preview');
  });

  test('of a large image comes from a sample of its pixels, and covers them all', async () => {
    const size = { width: 1501, height: 1400 };
    const values = new Uint8Array(size.width * size.height).map(
      (_, i) => 128 + 100 * Math.sin((i % size.width) / 150) * Math.cos(i / size.width / 200),
    );
    const image = greyImage(size.width, size.height, values);
    const problem = { image, region: ring(size), settings: { rank: 3 } };
    const controller = new AbortController();
    const options = {
      signal: controller.signal,
      onPreview: (preview) => controller.abort(preview),
    };
    const preview = await fitImage(inline, problem, options).catch((reason) => reason);

    expect(preview).toMatchObject({ preview: 'reduced', pixels: countPixels(problem.region) });
    expect(errorOf(problem, preview)).toBeLessThan(2);
  });
});
