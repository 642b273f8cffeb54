import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { readProject, writeModel, writeProject } from '../analysis/project/files.ts';
import { readImage } from '../formats/read-image.ts';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { tableProject } from '../testing/projects.ts';

workAmongExamples();
beforeAll(() =>
  fpca('fit xray.png --mask xray_mask.png --max-rank 9 --out first --export project,model,cutout'),
);

const load = (name) => ({ name, bytes: new Uint8Array(readFileSync(name)) });
const pixelsOf = (path) => readImage(load(path).bytes, { name: path });
const expectSameFile = (a, b) => expect(readFileSync(a).equals(readFileSync(b)), a).toBe(true);

it('writes the same files from a project as from its image', async () => {
  expect((await fpca('fit first/project.fpca --out again')).status).toBe(0);
  for (const name of ['arrays.npz', 'reconstruction.png', 'difference.png', 'mask.png']) {
    expectSameFile(`again/${name}`, `first/${name}`);
  }
  expect({ ...summaryOf('again'), input: '' }).toEqual({ ...summaryOf('first'), input: '' });
});

it('fits a project that has no result with its own region and settings', async () => {
  const project = await readProject(load('first/project.fpca'));
  writeFileSync('bare.fpca', writeProject({ ...project, result: null }));
  await fpca('fit bare.fpca --out bare');
  expect(summaryOf('bare').settings.maxRank).toBe(9);
  expectSameFile('bare/arrays.npz', 'first/arrays.npz');
});

it('lets flags replace the settings and the region', async () => {
  await fpca('fit first/project.fpca --rank 1 --out lower');
  const { cells } = summaryOf('first').channels[0];
  expect(summaryOf('lower').channels[0]).toMatchObject({ rank: 1, cells });

  await fpca('fit xray.png --rank 1 --out whole');
  await fpca('fit first/project.fpca --mask whole/mask.png --out masked');
  expect(summaryOf('masked').channels[0].cells).toBe(160 * 128);
});

it('rebuilds the reconstruction from a model that is smaller than its pixels', async () => {
  expect((await fpca('fit first/model.fpcm --out rebuilt')).status).toBe(0);
  expect(readdirSync('rebuilt')).not.toContain('difference.png');
  const [rebuilt, first] = await Promise.all(
    ['rebuilt/reconstruction.png', 'first/cutout.png'].map(pixelsOf),
  );
  expect(rebuilt.alpha).toEqual(first.alpha);
  const { values } = first.channels[0];
  const unlike = rebuilt.channels[0].values.filter(
    (value, i) => first.alpha[i] && value !== values[i],
  );
  // Single precision can tip a value that lies halfway between two levels.
  expect(unlike.length).toBeLessThan(3);
  expect(statSync('first/model.fpcm').size).toBeLessThan(summaryOf('first').channels[0].cells / 2);
});

it('refuses to fit a model again', async () => {
  const { status, stderr } = await fpca('fit first/model.fpcm --rank 1 --out no');
  expect([status, stderr]).toEqual([1, expect.stringContaining('holds no data to fit again')]);
});

it('writes the tables of a project and of its model', async () => {
  writeFileSync('table.fpca', writeProject(tableProject()));
  writeFileSync('table.fpcm', writeModel(tableProject()));
  for (const name of ['table.fpca', 'table.fpcm']) {
    expect((await fpca(`fit ${name} --out out-${name}`)).status).toBe(0);
    const last = readFileSync(`out-${name}/fitted.csv`, 'utf8')
      .trim()
      .split('\n')
      .at(-1)
      .split(',');
    expect(last[0]).toBe('C');
    expect(Number(last[4])).toBeCloseTo(50 / (1 + Math.exp(-3) / 2), 4);
  }
});

it('refuses a project that was cut short, without a stack trace', async () => {
  writeFileSync('cut.fpca', load('first/project.fpca').bytes.slice(0, 5000));
  const { status, stderr } = await fpca('fit cut.fpca --out no');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^.*cut\.fpca cannot be read as a project\. It is damaged or cut short.*\n$/,
  );
});
