import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeNpy } from '../formats/write/npy.ts';
import { writeMaskPng, writePng } from '../formats/write/png.ts';
import { createMask } from '../region/mask.ts';
import { fpca, namesIn, summaryOf, workAmongExamples } from '../testing/command.ts';
import { dataPath, hasData } from '../testing/data.ts';
import { hasPython, python } from '../testing/python.ts';
import { STACK_FILES } from '../testing/stacks/index.ts';

workAmongExamples();

const stack = (line: string) => fpca(`stack ${line} --threads 1`);
const column = (folder: string, index: number) =>
  readFileSync(`${folder}/frames.csv`, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').at(index));

/** Eight ramps in squares of their own place and size, of which the sixth has a spot. */
beforeAll(() => {
  for (const [name, bytes] of Object.entries(STACK_FILES)) writeFileSync(name, bytes);
  for (const folder of ['people', 'outlines']) mkdirSync(folder);
  for (let n = 1; n <= 8; n++) {
    const [mask, side] = [createMask(50 + n, 50), 20 + 2 * n];
    const values = new Uint8Array(mask.data.length).fill(255);
    for (let i = 0; i < side * side; i++) {
      const [x, y] = [i % side, Math.floor(i / side)];
      const at = (n + y) * mask.width + n + x;
      mask.data[at] = 1;
      values[at] = (n * 20 * (x + 0.5)) / side + (n === 6 && Math.hypot(x - 9, y - 9) < 4 ? 90 : 0);
    }
    writeFileSync(`people/p${3 * n}.png`, writePng({ ...mask, planes: [values] }));
    writeFileSync(`outlines/p${3 * n}_mask.png`, writeMaskPng(mask));
  }
  writeFileSync('people/notes.txt', 'Not an image');
});

describe.skipIf(!hasPython)('as NumPy reads it', () => {
  test('a GeoTIFF gives the arrays, and TIFFs in its place on the earth', async () => {
    expect(await stack('south-up.tif --out geo --rank 2 --fill')).toMatchObject({ status: 0 });
    expect(
      python(`
a = np.load('geo/arrays.npz')
tags = tifffile.TiffFile('geo/components.tif').pages[0].tags
fitted = a['components'] @ a['loadings'].T + a['frame_means'] + a['pixel_means'][..., None]
result = dict(shapes=[a[n].shape for n in ('observed', 'fitted', 'region', 'filled', 'components', 'loadings')],
  gaps=np.argwhere(np.isnan(a['observed'])), outside=np.argwhere(a['region'] == 0), filled=round(a['filled'][2, 3, 1], 1),
  agree=np.allclose(fitted, a['fitted']) and np.allclose(tifffile.imread('geo/components.tif'), a['components']),
  place=[tags[n].value for n in (33550, 33922, 34735)])`),
    ).toEqual({
      shapes: [...Array(4).fill([5, 7, 4]), [5, 7, 2], [4, 2]],
      gaps: [[2, 3, 1]],
      outside: [[2, 3, 1]],
      filled: 123,
      agree: true,
      place: [
        [30, 30, 0],
        [0, 0, 0, 500000, 4000150, 0],
        [1, 1, 0, 1, 3072, 0, 1, 32633],
      ],
    });
  });

  test.skipIf(!hasData)('the Landsat scene gives NumPy’s PCA', async () => {
    const path = dataPath('stacks/L7_ETMs.tif');
    await stack(`${path} --out landsat --rank 3`);
    const { error, shares } = python(`
x = tifffile.imread('${path}').reshape(-1, 6).astype(float)
u, d, vt = np.linalg.svd(x - x.mean(0), full_matrices=False)
fitted = np.load('landsat/arrays.npz')['fitted'].reshape(-1, 6)
result = dict(error=abs(fitted - x.mean(0) - u[:, :3] * d[:3] @ vt[:3]).max(), shares=(d**2 / sum(d**2))[:3])`);
    expect(error).toBeLessThan(1e-9);
    expect(summaryOf('landsat').channels[0].explainedByComponent).toEqual(
      shares.map((share: number) => expect.closeTo(share, 10)),
    );
  });
});

test('a DICOM series is put in order of position', async () => {
  await stack('slice-a.dcm slice-b.dcm slice-c.dcm slice-d.dcm --out series');
  expect(column('series', 0)).toEqual([...'cadb'].map((letter) => `slice-${letter}.dcm`));
  expect(summaryOf('series').settings.centre).toBe('pixel');
});

test('a cohort is brought to one grid by its masks, and its odd image is named', async () => {
  const { stderr } = await stack('people --mask outlines --size 16x12 --rank 2 --out cohort');
  expect(stderr).toMatch(/least explained by the others: p18.png/);
  expect(stderr).toMatch(/notes.txt was left out/);
  expect(summaryOf('cohort')).toMatchObject({ columns: 16, rows: 12, frames: 8, heldOutFolds: 8 });
  expect(column('cohort', 0).slice(0, 4)).toEqual(['p3.png', 'p6.png', 'p9.png', 'p12.png']);

  await stack('people --mask outlines --rank 1 --out cohort');
  expect(summaryOf('cohort').channels[0].explained).toBeGreaterThan(0.9);
  expect(namesIn('cohort')).toEqual([
    'arrays.npz',
    'component-1.png',
    'frames.csv',
    'mean.png',
    'summary.json',
    'unexplained.png',
  ]);
});

test('images of unlike sizes are stretched to one, with a warning', async () => {
  expect((await stack('people --out whole')).stderr).toMatch(/differ in size.*stretched to/);
});

test('masks that were given as images are pointed out', async () => {
  const { stderr } = await stack('people/p3.png outlines/p3_mask.png --out mixed');
  expect(stderr).toMatch(/named as masks.*p3_mask.png.*--mask/);
});

test('a mask with as many frames gives each frame its own gaps', async () => {
  const data = new Uint8Array(4 * 35)
    .fill(1)
    .fill(0, 0, 7)
    .fill(0, 3 * 35);
  writeFileSync('clouds.npy', writeNpy({ data, shape: [4, 5, 7] }));
  await stack('first.npy --mask clouds.npy --out clouded');
  expect(column('clouded', -1)).toEqual(['28', '34', '35', '0']);
});

test.each([
  ['people/p3.png', 1, /one frame.*fpca fit/],
  ['people/p3.png people/notes.txt', 1, /Fewer than two.*notes.txt/],
  ['people --size 9000x9000', 1, /above the limit.*--size/],
  ['first.npy --variable heat', 1, /not NetCDF/],
  ['first.npy --rank 0', 2, /whole number from 1/],
])('fpca stack %s is refused', async (line, status, message) => {
  expect(await stack(`${line} --out refused`)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
