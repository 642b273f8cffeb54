import { expect, test } from 'vitest';
import { fit, transform } from '../index.ts';
import { resolveSettings, withChanges } from './settings.ts';

const grid = { rows: 3, columns: 3, values: [1, 2, 3, 2, 4, 7, 3, 6, 9] };

test.each([
  [{ rank: 1.5 }, 'The rank must be a whole number from 1, or bic, aic or cv, not 1.5.'],
  [{ rank: 'toString' }, /rank must be/],
  [{ kind: 'film' }, 'The kind must be table or image, not film.'],
  [{ seed: null }, 'The seed must be a whole number, not null.'],
  [{ penalty: Infinity }, 'The penalty must be a number from 0, not Infinity.'],
  [{ dispersion: 0 }, 'The dispersion must be above 0, not 0.'],
  [{ referenceRank: 'tiles' }, /must be a whole number from 1, or search, not tiles/],
  [{ colour: 'rgb' }, /must be shared, separate or decorrelated, not rgb/],
  [{ targetPsnr: 0 }, /must be a number above 0, not 0/],
  [{ targetExplained: 95 }, /must be a number above 0 and below 1, not 95/],
  [{ targetPsnr: 30, targetExplained: 0.9 }, /PSNR and the target share explained each decide/],
  [{ rank: 2, targetExplained: 0.9 }, /fixed rank and the target share explained each decide/],
])('%o is refused', (settings, message) => {
  expect(() => resolveSettings(settings)).toThrow(message);
});

test('resolved settings resolve to themselves', () => {
  const resolved = resolveSettings({ targetPsnr: 30, referenceRank: 'search', seed: -4 });
  expect(resolved).toMatchObject({ colour: 'shared', maxRank: 128, targetPsnr: 30, seed: -4 });
  expect(resolveSettings(resolved)).toEqual(resolved);
});

test('a new way to choose the rank replaces the old one, and nothing else does', () => {
  expect(withChanges({ rank: 3, seed: 2 }, { targetPsnr: 30 })).toEqual({
    seed: 2,
    targetPsnr: 30,
  });
  expect(withChanges({ targetPsnr: 30 }, { rank: 'bic' })).toEqual({ rank: 'bic' });
  expect(withChanges({ targetPsnr: 30 }, { seed: 2 })).toEqual({ targetPsnr: 30, seed: 2 });
});

async function ignored(data, options) {
  const { warnings } = await fit(data, options);
  return warnings.filter(({ kind }) => kind === 'ignored').map(({ message }) => message);
}

test.each([
  [grid, { famly: 'poisson' }, /famly was ignored.*Did you mean family\?/],
  [grid, { max_rank: 3 }, /max_rank was ignored.*Did you mean maxRank\?/],
  [grid, { verbose: true }, /verbose was ignored, as there is no such option\.$/],
  [grid, { offsets: grid.values }, /offsets was ignored\. Give it with the data/],
  [grid, { colour: 'separate' }, /colour was ignored, as it does not apply/],
  [grid, 'poisson', /second argument, poisson, was ignored/],
  [grid, 2, /second argument, 2, was ignored/],
  [{ ...grid, family: 'poisson' }, {}, /field family was ignored\. Give family among the options/],
  [{ ...grid, mask: grid.values }, {}, /field mask was ignored\. Did you mean region\?/],
])('what fit ignores is named in a warning (%#)', async (data, options, message) => {
  expect(await ignored(data, options)).toEqual([expect.stringMatching(message)]);
});

test("options that are used, and the data's own labels, raise no warning", async () => {
  const options = { rank: 1, onProgress: () => {}, signal: undefined, unset: undefined };
  expect(await ignored({ ...grid, labels: ['a', 'b', 'c'] }, options)).toEqual([]);
});

test('new rows need offsets if the model was fitted with them', async () => {
  const offsets = grid.values.map((_, cell) => cell % 3);
  for (const family of ['normal', 'poisson'] as const) {
    const model = await fit({ ...grid, offsets }, { family, rank: 1 });
    expect(() => transform(model, [[1, 2, 3]])).toThrow(/fitted with offsets/);
    expect(transform(model, { ...grid, offsets }).scores).toHaveLength(3);
  }
});
