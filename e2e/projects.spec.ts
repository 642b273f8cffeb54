import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProject } from '../src/analysis/project/files.ts';
import { readSummary } from '../src/analysis/report/files.ts';
import { colourAt } from '../src/region/named-regions.ts';
import { fixture, imageProject, tableProject } from '../src/testing/projects.ts';
import { hasPython, python } from '../src/testing/python.ts';
import { variant } from '../src/testing/variants/index.ts';
import {
  button,
  downloadFrom,
  dropFiles,
  expect,
  expectAccessible,
  exportFile,
  fitted,
  test,
  showAllExports,
} from './support/app.ts';
import { decode } from './support/pictures.ts';
import { exampleFolder, hasShell, shell } from './support/shell.ts';
import { drawBox, plantedImage, ringNamed, unzip } from './support/work.ts';

const saveProject = (page: Page) => downloadFrom(page, button(page, 'Save project').last());

test('a drawn region is not discarded unasked, and its project reopens identically', async ({
  page,
}) => {
  await dropFiles(page, plantedImage('first.png'), ringNamed('first_mask.png'));
  await fitted(page);
  // A mask that came from a file needs no question.
  await dropFiles(page, plantedImage('chest.png', 2));
  await expect(page.getByRole('status')).toContainText('20,480 pixels');
  await drawBox(page, [20, 20], [100, 80]);
  const status = await fitted(page);
  const before = unzip((await exportFile(page, 'All results')).bytes);

  await dropFiles(page, plantedImage('next.png', 3));
  await expect(page.getByRole('dialog')).toContainText('This closes chest.png');
  await expectAccessible(page, 'dialog');
  await button(page, 'Cancel').click();
  expect(await fitted(page)).toBe(status);
  await dropFiles(page, plantedImage('next.png', 3));
  await expect(page.getByRole('dialog')).toBeVisible();
  const project = await saveProject(page);
  expect(project.name).toBe('chest.fpca');
  await expect(page.getByRole('status')).toContainText('20,480 pixels');

  await dropFiles(page, project);
  await expect(page.getByRole('status')).toHaveText(status);
  expect(unzip((await exportFile(page, 'All results')).bytes)).toEqual(before);

  test.skip(!hasShell, 'The command line is checked in a POSIX shell.');
  const folder = exampleFolder();
  writeFileSync(join(folder, project.name), project.bytes);
  await shell(folder, 'fpca fit chest.fpca --out out');
  const written = (name: string) => new Uint8Array(readFileSync(join(folder, 'out', name)));
  for (const name of ['reconstruction.png', 'difference.png', 'mask.png']) {
    expect(written(name), name).toEqual(before[name]);
  }
  expect(readSummary({ 'summary.json': written('summary.json') })).toMatchObject({
    ...readSummary(before),
  });
  // A browser's fused multiply-add can change the last digit of `fitted`.
  const [inApp, inCommand] = [before['arrays.npz'], written('arrays.npz')].map(unzip);
  for (const name of ['observed', 'region', 'u_0', 'd_0', 'v_0']) {
    expect(Buffer.compare(inApp[`${name}.npy`], inCommand[`${name}.npy`]), name).toBe(0);
  }
});

test('the app keeps all that a project holds, and a bad file leaves it open', async ({ page }) => {
  for (const [name, expected] of [
    ['table-v1.fpca', tableProject()],
    ['image-v1.fpca', imageProject()],
  ] as const) {
    await dropFiles(page, fixture(name));
    await expect(page.getByRole('banner')).toContainText(expected.name);
    await dropFiles(page, { name: `cut-${name}`, bytes: fixture(name).bytes.slice(0, 900) });
    await expect(page.getByRole('alert').last()).toContainText(`cut-${name} cannot be read`);
    const { view, twoWindows, ...saved } = await readProject(await saveProject(page));
    expect({
      ...saved,
      view: expected.view && view,
      twoWindows: expected.twoWindows && twoWindows,
    }).toEqual({
      ...expected,
      regions: expected.regions?.map((region) => ({ ...region, colour: colourAt(0) })),
      fromModel: false,
    });
  }
});

test('a model shows its true size and rebuilds the reconstruction', async ({ page }) => {
  await dropFiles(page, plantedImage('chest.png'), ringNamed('chest_mask.png'));
  const status = await fitted(page);
  const original = await decode(await exportFile(page, 'Cut-out'));
  await showAllExports(page);
  const model = await downloadFrom(page, button(page, 'Model'));
  await expect(button(page, 'Model')).toContainText(
    `${model.bytes.length.toLocaleString('en')} bytes`,
  );
  await page.keyboard.press('Escape');

  await dropFiles(page, model);
  await expect(page.getByRole('banner')).toContainText('chest.fpcm');
  expect(await fitted(page)).toBe(status);
  const rebuilt = await decode(await exportFile(page, 'Cut-out'));
  expect(rebuilt.alpha).toEqual(original.alpha);
  const { values } = original.channels[0];
  const unlike = rebuilt.channels[0].values.filter(
    (value, i) => original.alpha![i] && value !== values[i],
  );
  expect(unlike.length).toBeLessThan(3);
});

/** All that the page holds in IndexedDB and in web storage. A stored file fails the test. */
function storedText(page: Page) {
  return page.evaluate(async () => {
    const settled = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open('flexible-pca'));
    const stores = [...database.objectStoreNames].map((name) =>
      settled(database.transaction(name).objectStore(name).getAll()),
    );
    return JSON.stringify([await Promise.all(stores), localStorage, sessionStorage], (_, value) => {
      if (value instanceof Blob) throw new Error('A file is stored.');
      return value instanceof Uint8Array ? new TextDecoder('latin1').decode(value) : value;
    });
  });
}

test('no patient details and no location are stored', async ({ page }) => {
  test.skip(!hasPython, 'This needs Pillow.');
  const photo = python(`
import io
exif, file = Image.Exif(), io.BytesIO()
exif[0x8825] = {1: 'N', 2: (51.0, 28.0, 40.0), 28: b'Secret Island'}
Image.new('L', (32, 32), 90).save(file, 'JPEG', exif=exif)
result = list(file.getvalue())`);
  const files = [
    {
      file: { name: 'scan.dcm', bytes: variant('monochrome1.dcm').bytes },
      secrets: ['Identifying', '1.2.840'],
    },
    {
      file: { name: 'photo.jpg', bytes: new Uint8Array(photo) },
      secrets: ['Secret Island', 'Exif', 'atitude'],
    },
  ];
  for (const { file, secrets } of files) {
    expect(Buffer.from(file.bytes).includes(secrets[0])).toBe(true);
    await dropFiles(page, file);
    await expect(page.getByRole('banner')).toContainText(file.name);
    await page.getByLabel('Refit after each change').uncheck();
    await expect(button(page, 'Autosaved')).toBeVisible();
    const project = Object.values(unzip((await saveProject(page)).bytes));
    const stored = Buffer.concat(project).toString('latin1') + (await storedText(page));
    expect(stored.split(file.name).length).toBeGreaterThan(3);
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([]);
  }
});
