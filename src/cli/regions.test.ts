import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { readMask } from '../formats/read-mask.ts';
import { writeNpy } from '../formats/write/npy.ts';
import { writeMaskPng } from '../formats/write/png.ts';
import { openZip } from '../formats/zip.ts';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { maskWhere } from '../testing/masks.ts';

workAmongExamples();

const SIZE = { width: 24, height: 20 };
/** The two share rows and columns, and each has a pattern of rank 1 of its own. */
const labelAt = (x, y) => (x < 2 || y < 1 ? 0 : x + y < 20 ? 3 : 7);
const valueAt = (x, y) =>
  labelAt(x, y) === 3 ? (2 + Math.sin(x)) * (y + 5) : (x + 9) * (3 + Math.cos(2 * y));
const plane = (at) => Float64Array.from({ length: 480 }, (_, i) => at(i % 24, Math.floor(i / 24)));
const LABELS = plane((x, y) => [0, 3, 7].indexOf(labelAt(x, y)));

function arraysIn(folder) {
  const entries = openZip(new Uint8Array(readFileSync(`${folder}/arrays.npz`))).map(
    ({ name, read }) => {
      const bytes = read();
      const body = bytes.slice(10 + bytes[8] + 256 * bytes[9]);
      return [
        name.slice(0, -4),
        /labels|^region/.test(name) ? Float64Array.from(body) : new Float64Array(body.buffer),
      ];
    },
  );
  return Object.fromEntries(entries);
}

async function fit(flags, out) {
  const { status, stderr } = await fpca(`fit ${flags} --out ${out}`);
  expect(status, stderr).toBe(0);
  return { ...summaryOf(out), arrays: arraysIn(out) };
}

const PLANTED = 'planted.npy --mask labels.npy --rank 1 --tether 0';

beforeAll(() => {
  writeFileSync('planted.npy', writeNpy({ data: plane(valueAt), shape: [20, 24] }));
  writeFileSync('labels.npy', writeNpy({ data: plane(labelAt), shape: [20, 24] }));
  writeFileSync('=outer.png', writeMaskPng(maskWhere(SIZE, (x) => x < 12)));
  writeFileSync('inner.png', writeMaskPng(maskWhere(SIZE, (x, y) => x < 5 && y < 4)));
});

test('together, the regions share one fit and each has its own figures', async () => {
  const { regions, channels, arrays } = await fit(PLANTED, 'together');
  expect(arrays.labels).toEqual(LABELS);
  expect(regions.map(({ name }) => name)).toEqual(['Label 3', 'Label 7']);
  regions.forEach((region, index) => {
    const own = [...LABELS.keys()].filter((i) => LABELS[i] === index + 1);
    const mean = (of) => own.reduce((sum, i) => sum + of(i), 0) / own.length;
    const { observed, fitted } = arrays;
    const variance = mean((i) => observed[i] ** 2) - mean((i) => observed[i]) ** 2;
    const error = mean((i) => (observed[i] - fitted[i]) ** 2);
    expect(region).toEqual({
      name: region.name,
      cells: own.length,
      mean: expect.closeTo(
        mean((i) => observed[i]),
        8,
      ),
      standardDeviation: expect.closeTo(Math.sqrt(variance), 8),
      rmse: expect.closeTo(Math.sqrt(error), 8),
      varianceExplained: expect.closeTo(Math.max(0, 1 - error / variance), 8),
    });
  });
  expect(channels[0].rmse).toBeGreaterThan(1);
});

describe('apart', () => {
  let apart;
  beforeAll(async () => {
    apart = await fit(`${PLANTED} --regions apart --export project,model`, 'apart');
  });

  test('each region has the fit that it gets alone, which finds its planted pattern', async () => {
    const alone = await fit(`${PLANTED} --mask-label 7`, 'alone');
    expect(apart.regions[1].channels).toEqual(alone.channels);
    expect(apart.arrays.u_0_region_2).toEqual(alone.arrays.u_0);
    expect(apart.arrays.labels).toEqual(LABELS);
    LABELS.forEach(
      (label, i) =>
        label && expect(apart.arrays.fitted[i]).toBeCloseTo(apart.arrays.observed[i], 0),
    );
    expect(apart.channels[0].cells).toBe(apart.regions[0].cells + apart.regions[1].cells);
    expect(apart.arrays.fitted[0]).toBeNaN();
    expect(apart.warnings.join()).not.toContain('joins');
  });

  test('a project and a model give the result back', async () => {
    const { regions, channels, arrays } = await fit('apart/project.fpca', 'project');
    expect({ regions, channels, arrays }).toEqual({
      regions: apart.regions,
      channels: apart.channels,
      arrays: apart.arrays,
    });
    const model = await fit('apart/model.fpcm', 'model');
    expect(model.arrays.labels).toEqual(LABELS);
    expect(model.arrays.fitted[300]).toBeCloseTo(arrays.fitted[300], 3);
    expect(model.regions[0]).toMatchObject({ mean: null, rmse: apart.regions[0].channels[0].rmse });
  });
});

test('a region inside another keeps its pixels, and the exports keep names as text', async () => {
  const masks = '--mask =outer.png --mask inner.png --export coco,rois,labels';
  const { regions, warnings } = await fit(
    `planted.npy ${masks} --rank 1 --regions apart`,
    'nested',
  );
  expect(regions).toMatchObject([
    { name: '=outer', cells: 220 },
    { name: 'inner', cells: 20 },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('overlap by 20 pixels'));
  expect(readFileSync('nested/regions.csv', 'utf8')).toMatch(
    /^label,name,cells,.*\n1,'=outer,220,.*\n2,inner,20,/,
  );
  const labelsIn = async (name) => {
    const { labels } = await readMask(new Uint8Array(readFileSync(`nested/${name}`)), {
      name,
      image: SIZE,
    });
    return labels.map((label) => [label.name, label.pixels]);
  };
  for (const name of ['mask.json', 'RoiSet.zip'])
    expect(await labelsIn(name)).toEqual([
      ['=outer', 240],
      ['inner', 20],
    ]);
  expect(await labelsIn('labels.png')).toEqual([
    ['Label 1', 220],
    ['Label 2', 20],
  ]);
  expect(await labelsIn('mask.png')).toEqual([['Label 255', 240]]);
});
