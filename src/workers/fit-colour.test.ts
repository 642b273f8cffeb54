import { describe, expect, test } from 'vitest';
import { predictImage } from '../analysis/image/prediction.ts';
import { readProject, writeModel, writeProject } from '../analysis/project/files.ts';
import { readImage } from '../formats/read-image.ts';
import { countPixels } from '../region/mask.ts';
import { hasData, readData } from '../testing/data.ts';
import { greyImage } from '../testing/documents.ts';
import { ring } from '../testing/example-files.ts';
import { centralEllipse } from '../testing/masks.ts';
import { plant, withNoise } from '../testing/planted.ts';
import { fitImage } from './fit-image.ts';
import { InlineRunner } from './inline-runner.ts';

const inline = new InlineRunner();
const SIZE = { width: 120, height: 130 };
const ranksOf = ({ channels }) => channels.map(({ fit }) => fit.rank);
const numbersOf = ({ channels }) => channels.reduce((sum, one) => sum + one.numbersStored, 0);

/** Three planted pictures of ranks 6, 3 and 2, mixed by the rows of `colours`, with noise. */
function mixture(colours) {
  const planting = { rows: SIZE.height, columns: SIZE.width };
  const parts = [6, 3, 2].map(
    (rank, at) =>
      plant({ ...planting, rank, seed: rank, spread: 60 / 2 ** at, draw: Number }).values,
  );
  const channels = ['red', 'green', 'blue'].map((name, c) => {
    const noise = plant({ ...planting, rank: 1, seed: 20 + c, spread: 0, draw: withNoise(1) });
    const mixed = (value, i) =>
      parts.reduce((sum, part, at) => sum + colours[at][c] * part[i], value);
    return { name, values: noise.values.map(mixed) };
  });
  return { image: { ...greyImage(SIZE.width, SIZE.height), channels }, region: ring(SIZE) };
}

const unmixed = mixture([
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]);
const AXES = [
  [2, 2, 1],
  [-2, 1, 2],
  [1, -2, 2],
].map((axis) => axis.map((weight) => weight / 3));
const mixed = mixture(AXES);

/** Over the image's own channels, from the predicted pixels. */
function rmseOf({ image, region }, result) {
  const { fitted } = predictImage({ image, region, result });
  let squares = 0;
  image.channels.forEach(({ values }, c) => {
    region.data.forEach((inside, i) => (squares += inside ? (values[i] - fitted[c][i]) ** 2 : 0));
  });
  return Math.sqrt(squares / (3 * countPixels(region)));
}

test.each([{}, { referenceRank: 'search' }, { dispersion: 1 }, { rank: 'cv' }])(
  'channels share one rank, or have their own, under %o',
  async (settings) => {
    expect(ranksOf(await fitImage(inline, { ...unmixed, settings }))).toEqual([6, 6, 6]);
    if (settings.rank) return;
    const separate = { ...settings, colour: 'separate' };
    expect(ranksOf(await fitImage(inline, { ...unmixed, settings: separate }))).toEqual([6, 3, 2]);
  },
);

test.each(['shared', 'separate', 'decorrelated'])(
  'a search that may go to rank 1 only ends there, with %s colour',
  async (colour) => {
    const result = await fitImage(inline, { ...mixed, settings: { colour, maxRank: 1 } });
    expect(ranksOf(result)).toEqual([1, 1, 1]);
  },
);

test('a search with no penalty ends, at the highest rank allowed', async () => {
  const result = await fitImage(inline, { ...mixed, settings: { penalty: 0, maxRank: 8 } });
  expect(ranksOf(result)).toEqual([8, 8, 8]);
});

describe('principal colours', () => {
  test.each(['simple', 'correlation'])(
    'turn back to the errors that the %s model reports',
    async (model) => {
      const settings = { colour: 'decorrelated', model, rank: 4 };
      const result = await fitImage(inline, { ...mixed, settings });
      const reported = Math.hypot(...result.channels.map(({ fit }) => fit.rmse)) / Math.sqrt(3);
      expect(rmseOf(mixed, result)).toBeCloseTo(reported, 8);
      result.colourAxes.forEach((axis, at) => {
        const cosine = axis.reduce((sum, weight, c) => sum + weight * AXES[at][c], 0);
        expect(Math.abs(cosine)).toBeCloseTo(1, 2);
      });
    },
  );

  test('are stored in projects and models', async () => {
    const settings = { colour: 'decorrelated' };
    const result = await fitImage(inline, { ...mixed, settings });
    const source = { kind: 'image', image: mixed.image };
    const project = { name: 'mixed', source, region: mixed.region, settings, result };
    for (const write of [writeProject, writeModel]) {
      const opened = await readProject({ name: 'stored', bytes: write(project) });
      expect(opened.source.image.channels.map(({ name }) => name)).toEqual([
        'red',
        'green',
        'blue',
      ]);
      expect(rmseOf(mixed, opened.result)).toBeCloseTo(rmseOf(mixed, result), 4);
    }
  });

  test('need the normal family', async () => {
    const settings = { colour: 'decorrelated', family: 'poisson' };
    await expect(fitImage(inline, { ...mixed, settings })).rejects.toThrow('Use the normal family');
  });
});

describe.skipIf(!hasData)('on photos', () => {
  const photo = async (name) => {
    const image = await readImage(readData(`photos/${name}`), { name });
    return { image, region: centralEllipse(image, 0.42) };
  };

  test('a target PSNR holds for all channels together', async () => {
    const problem = await photo('coffee.png');
    const allowed = 255 / 10 ** (25 / 20);
    const [shared, decorrelated] = await Promise.all(
      ['shared', 'decorrelated'].map((colour) =>
        fitImage(inline, { ...problem, settings: { colour, targetPsnr: 25 } }),
      ),
    );
    const lower = await fitImage(inline, {
      ...problem,
      settings: { rank: ranksOf(shared)[0] - 1 },
    });
    expect(rmseOf(problem, shared)).toBeLessThanOrEqual(allowed);
    expect(rmseOf(problem, lower)).toBeGreaterThan(allowed);
    expect(rmseOf(problem, decorrelated)).toBeLessThanOrEqual(allowed);
    expect(numbersOf(decorrelated)).toBeLessThan(0.75 * numbersOf(shared));
  });

  test.each(['camera.png', 'coffee.png', 'rocket.jpg', 'night_street_person_CC-BY-SA.png'])(
    'the rank of %s is steady, and grows with the region',
    async (name) => {
      const { image } = await photo(name);
      const rankIn = async (halfAxis, shift) => {
        const region = centralEllipse(image, halfAxis, shift);
        const ranks = ranksOf(await fitImage(inline, { image, region, settings: {} }));
        expect(new Set(ranks).size).toBe(1);
        return ranks[0];
      };
      const rank = await rankIn(0.42);
      expect(Math.abs((await rankIn(0.41, [0.01, -0.01])) - rank)).toBeLessThanOrEqual(0.15 * rank);
      expect(await rankIn(0.15)).toBeLessThan(0.8 * rank);
    },
  );
});
