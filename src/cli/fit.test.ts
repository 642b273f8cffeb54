import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeMaskPng, writePng } from '../formats/write/png.ts';
import { countPixels } from '../region/mask.ts';
import { fpca, namesIn, summaryOf, workAmongExamples } from '../testing/command.ts';
import { EXAMPLE_SIZE, plantedPlane, ring } from '../testing/example-files.ts';
import { maskWhere } from '../testing/masks.ts';
import { hasPython, python } from '../testing/python.ts';

workAmongExamples();

const STACK_TRACE = /\n\s+at |Unexpected failure/;
const IMAGE_FILES = ['arrays.npz', 'difference.png', 'mask.png', 'reconstruction.png'];

describe('an image with its mask', () => {
  let run;
  beforeAll(async () => (run = await fpca('fit photo.png --mask xray_mask.png --out photo')));

  test('gives its five files, and messages on standard error only', () => {
    expect(run).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching('rank 3/3/3'),
    });
    expect(namesIn('photo')).toEqual([...IMAGE_FILES, 'summary.json']);
  });

  test('has the planted rank and noise in its summary', () => {
    const summary = summaryOf('photo');
    expect(summary).toMatchObject({
      formatVersion: 1,
      settings: { rank: 'bic', family: 'normal', model: 'simple', tether: 'auto', seed: 1 },
      warnings: expect.any(Array),
    });
    expect(summary.fitSeconds).toBeGreaterThan(0);
    expect(summary.channels.map(({ name }) => name)).toEqual(['red', 'green', 'blue']);
    for (const channel of summary.channels) {
      const cells = countPixels(ring(EXAMPLE_SIZE));
      expect(channel).toMatchObject({ rank: 3, cells, converged: true });
      expect(channel).toMatchObject({ dispersionSource: 'tiles', referenceRank: 8 });
      expect(channel.rmse).toBeCloseTo(2, 0.7);
      // The best 8 components of a tile take more than their share of even noise.
      expect(channel.dispersion / 4).toBeCloseTo(0.7, 1);
      expect(channel.psnr).toBeCloseTo(20 * Math.log10(255 / channel.rmse));
      expect(channel.curve.toSorted((a, b) => a.value - b.value)[0].rank).toBe(3);
    }
  });

  test.runIf(hasPython)('has arrays and pictures that NumPy and Pillow find consistent', () => {
    const found = python(`
read = lambda name: np.asarray(Image.open(name))
z, photo, mask = np.load('photo/arrays.npz'), read('photo.png'), read('xray_mask.png') > 0
fitted, spanned = z['fitted'], np.outer(mask.any(1), mask.any(0))
rebuilt = np.dstack([z[f'u_{c}'] * z[f'd_{c}'] @ z[f'v_{c}'].T + z[f'intercept_{c}'] for c in range(3)])
error = (photo - fitted)[mask]
top = json.load(open('photo/summary.json'))['differenceRange']
result = {
  'rmse': np.sqrt((error ** 2).mean(0)),
  'explained': 1 - (error ** 2).mean(0) / photo[mask].var(0),
  'holds': {
    'observed': z['observed'].dtype.kind == 'f' and np.array_equal(z['observed'], photo),
    'region': np.array_equal(z['region'], mask.astype(int)),
    'missing': np.array_equal(np.isnan(fitted), np.dstack([~spanned] * 3)),
    'factors': np.allclose(rebuilt[spanned], fitted[spanned]),
    'orthonormal': np.allclose(z['u_1'].T @ z['u_1'], np.eye(3)),
    'mask': np.array_equal(read('photo/mask.png'), 255 * mask),
    'inside': np.abs(read('photo/reconstruction.png') - fitted.clip(0, 255))[mask].max() < 0.501,
    'outside': np.array_equal(read('photo/reconstruction.png')[~mask], photo[~mask]),
    'difference': np.allclose(read('photo/difference.png')[mask], (255 * abs(error).mean(1) / top).clip(0, 255), atol=0.501),
    'no difference': not read('photo/difference.png')[~mask].any(),
  },
}`);
    expect(Object.keys(found.holds).filter((name) => !found.holds[name])).toEqual([]);
    summaryOf('photo').channels.forEach(({ rmse, explained }, c) => {
      expect(rmse).toBeCloseTo(found.rmse[c], 6);
      expect(explained).toBeCloseTo(found.explained[c], 6);
    });
  });
});

test.runIf(hasPython)('a whole image has the error of the truncated SVD', async () => {
  await fpca('fit xray.png --rank 2 --out whole');
  const deviance = python(`
values = np.linalg.svd(np.asarray(Image.open('xray.png'), float), compute_uv=False)
result = (values[2:] ** 2).sum()`);
  expect(summaryOf('whole').channels[0].deviance / deviance).toBeCloseTo(1, 4);
});

test('pixels outside the region change no number', async () => {
  const { data } = ring(EXAMPLE_SIZE);
  const changed = plantedPlane(EXAMPLE_SIZE, 1).map((value, i) => (data[i] ? value : i));
  writeFileSync('changed.png', writePng({ ...EXAMPLE_SIZE, planes: [changed] }));
  await fpca('fit xray.png --mask xray_mask.png --out before');
  await fpca('fit changed.png --mask xray_mask.png --out after');
  expect(summaryOf('after').channels).toEqual(summaryOf('before').channels);
});

test('every setting reaches the fit', async () => {
  await fpca(
    'fit counts.csv --out set --family quasipoisson --model covariance --rank aic --max-rank 4 ' +
      '--reference-rank 3 --tether 0.05 --starts 1 --seed 7',
  );
  const { settings, channels } = summaryOf('set');
  expect(settings).toMatchObject({ family: 'quasipoisson', model: 'covariance', maxRank: 4 });
  expect(settings).toMatchObject({ starts: 1, seed: 7 });
  expect(channels[0]).toMatchObject({ criterion: 'aic', referenceRank: 3, tether: 0.05 });
  expect(namesIn('set')).toEqual(
    expect.arrayContaining(['arrays.npz', 'fitted.csv', 'scores.csv', 'loadings.csv']),
  );

  await fpca('fit xray.png --out priced --penalty 1e9 --dispersion 5');
  expect(summaryOf('priced').channels[0]).toMatchObject({ rank: 1, dispersion: 5 });
});

test('more files come on request, and a flag for tables is said to be ignored', async () => {
  const { stderr } = await fpca(
    'fit xray.png --mask xray_mask.png --rank 2 --out more --sheet 1 ' +
      '--export cutout,jpeg,tiff --export residual,coco,roi',
  );
  const extras = ['cutout.png', 'reconstruction.jpg', 'reconstruction.tif', 'residual.tif'];
  expect(namesIn('more')).toEqual(
    [...IMAGE_FILES, ...extras, 'mask.json', 'mask.roi', 'summary.json'].sort(),
  );
  expect(stderr).toContain('--sheet does not apply');
});

test('a folder that holds the result of another input is not mistaken for this one', async () => {
  await fpca('fit xray.png --rank 1 --out taken');
  expect((await fpca('fit xray.png --out taken --skip-existing')).stderr).toContain('skipped');
  expect((await fpca('fit images/a.png --out taken --skip-existing')).status).toBe(1);
  const { stderr } = await fpca('fit images/a.png --rank 1 --out taken');
  expect(stderr).toContain('replaced the result of xray.png');
});

describe('an odd region or image gives a finite result', () => {
  const size = { width: 30, height: 20 };
  const noisy = plantedPlane(size, 1);
  const disc = (x, y) => Math.hypot(x - 15, y - 10) < 8;

  test.each([
    ['one pixel', noisy, (x, y) => x === 4 && y === 7, ''],
    ['one row', noisy, (_, y) => y === 7, ''],
    ['one column', noisy, (x) => x === 7, '--model covariance'],
    ['islands', noisy, (x, y) => (x < 8 && y < 8) || (x > 20 && y > 12), ''],
    ['a flat colour', noisy.map(() => 90), disc, ''],
    ['all black', noisy.map(() => 0), disc, ''],
    ['all black counts', noisy.map(() => 0), disc, '--family poisson'],
    ['a rank too high', noisy, disc, '--rank 500'],
  ])('%s', async (_, plane, inside, flags) => {
    const mask = maskWhere(size, inside);
    writeFileSync('odd.png', writePng({ ...size, planes: [plane] }));
    writeFileSync('odd_mask.png', writeMaskPng(mask));
    const { status, stderr } = await fpca(
      `fit odd.png --mask odd_mask.png --out odd ${flags}`.trim(),
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.not.stringContaining('NaN') });
    const { channels, warnings } = summaryOf('odd');
    const { cells, deviance, explained, rmse, dispersion, rank } = channels[0];
    expect(cells).toBe(countPixels(mask));
    expect([deviance, explained, rmse, dispersion].filter(Number.isFinite)).toHaveLength(4);
    expect(rmse).toBeLessThan(30);
    if (flags.includes('--rank')) expect(warnings.join()).toContain(String(rank));
  });
});

describe('input that cannot be used gives status 1, a reason and no files', () => {
  beforeAll(() => {
    writeFileSync('empty.png', writeMaskPng(maskWhere(EXAMPLE_SIZE, () => false)));
    writeFileSync('small.png', writeMaskPng(ring({ width: 80, height: 64 })));
    writeFileSync('cut.png', readFileSync('xray.png').subarray(0, 4000));
    writeFileSync('text.png', 'Not a picture.\n');
    writeFileSync('nothing.png', '');
    writeFileSync('negative.csv', 'site,mon,tue\nnorth,1,2\nsouth,-3,4\neast,5,6\n');
    mkdirSync('vacant');
  });

  test.each([
    ['xray.png --mask empty.png', /empty\.png is empty/],
    ['xray.png --mask small.png', /80 × 64.*160 × 128.*--scale-mask/],
    ['xray.png --mask xray_mask.png --mask-label heart', /no label "heart"/],
    ['xray.png --mask absent.png', /absent\.png: there is no such file/],
    ['xray.png --frame 2', /frame/],
    ['cut.png', /cut\.png.*(cut short|damaged|incomplete)/],
    ['text.png', /text\.png is not an image/],
    ['nothing.png', /nothing\.png.*empty/],
    ['absent.png', /absent\.png: there is no such file/],
    ['vacant', /no files in vacant/],
    ['negative.csv --family poisson', /south.*mon/],
  ])('%s', async (args, reason) => {
    const { status, stderr } = await fpca(`fit ${args} --out refused`);
    expect(stderr).toMatch(reason);
    expect(stderr).not.toMatch(STACK_TRACE);
    expect(status).toBe(1);
    expect(existsSync('refused')).toBe(false);
  });

  test('and an earlier result stays', async () => {
    await fpca('fit xray.png --mask small.png --scale-mask --rank 1 --out earlier');
    const earlier = summaryOf('earlier');
    expect(earlier.warnings.join()).toContain('stretched');
    expect((await fpca('fit cut.png --out earlier')).status).toBe(1);
    expect(summaryOf('earlier')).toEqual(earlier);
  });

  test('and no input is overwritten', async () => {
    mkdirSync('own');
    writeFileSync('own/reconstruction.png', readFileSync('xray.png'));
    const { stderr } = await fpca('fit own/reconstruction.png --rank 1 --out own');
    expect(stderr).toContain('would overwrite the input');
    expect(readFileSync('own/reconstruction.png')).toEqual(readFileSync('xray.png'));
    expect((await fpca('fit xray.png --out photo.png/result')).stderr).toContain('is a file');
  });
});

test.each([
  ['fit xray.png', '--out'],
  ['fit --out wrong', 'input'],
  ['fti xray.png --out wrong', 'Did you mean fit'],
  ['fit xray.png --out wrong --rnak 2', '--rank'],
  ['fit xray.png --out wrong --rank 0', 'from 1'],
  ['fit xray.png --out wrong --rank 2.5', 'whole number'],
  ['fit xray.png --out wrong --family weibull', 'poisson'],
  ['fit xray.png --out wrong --tether 2', 'tether'],
  ['fit xray.png --out wrong --threads 0', '--threads'],
  ['fit xray.png --out wrong --export gif', 'cutout'],
  ['fit xray.png --out wrong --scale-mask', '--mask'],
  ['fit visits.csv --out wrong --long site,week', 'three columns'],
  ['--port 70000', '65535'],
])('the wrong call "%s" gives status 2', async (line, hint) => {
  const { status, stderr } = await fpca(line);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(hint) });
  expect(stderr).not.toMatch(STACK_TRACE);
});

test('help and version go to standard output', async () => {
  expect(await fpca('--version')).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    stderr: '',
  });
  expect((await fpca('fit --help')).stdout).toContain('--skip-existing');
});
