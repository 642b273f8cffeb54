import { expect, test, vi } from 'vitest';
import { plainImage } from '../../formats/image.ts';
import { fullMask } from '../../region/mask.ts';
import { greyImage, openBlank, testEditor } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { InlineRunner } from '../../workers/inline-runner.ts';
import { ImageSource } from '../documents/image/source.ts';
import { TableSource } from '../documents/table/source.ts';
import { projectOf } from '../features/projects/project-files.ts';
import { editRegion } from './edits.ts';
import { Fitter } from './fitter.ts';
import { lastingOption } from './options.ts';
import { freshnessOf } from './result.ts';

const SIDE = 12;
/** Of rank 1. */
const products = Float64Array.from(
  { length: SIDE * SIDE },
  (_, i) => (1 + (i % SIDE)) * (1 + Math.floor(i / SIDE)),
);
const image = () => new ImageSource('products.png', greyImage(SIDE, SIDE, products));

async function table(pool) {
  const lines = Array.from({ length: SIDE }, (_, row) =>
    products.slice(row * SIDE, (row + 1) * SIDE).join(),
  );
  const file = { name: 'products.csv', bytes: new TextEncoder().encode(lines.join('\n')) };
  const read = await pool.run('table.importTable', {
    file,
    options: { header: 0, labels: [] },
    steps: {},
    extras: {},
  });
  return new TableSource(file.name, read.table);
}

test('a document is fitted when it opens, and again after an edit', async () => {
  const doc = testEditor().replace({ source: image(), settings: { rank: 1 } });
  await doc.part(Fitter).until(({ progress }) => progress === null);
  expect(doc.settledResult().detail.pixels).toBe(SIDE * SIDE);
  expect(doc.settledResult().fits[0].fit.rmse).toBeLessThan(1e-3);

  const region = fullMask(SIDE, SIDE);
  region.data.fill(0, 0, 5);
  await editRegion(doc, () => region);
  await doc.part(Fitter).until(({ progress }) => progress === null);
  expect(doc.settledResult().detail.pixels).toBe(SIDE * SIDE - 5);
});

test('disposing of an editor stops its fit, and nothing starts afterwards', async () => {
  const pool = new InlineRunner();
  const run = vi.spyOn(pool, 'run');
  const editor = testEditor(pool);
  const doc = editor.replace({ source: image() });
  await vi.waitFor(() => expect(run).toHaveBeenCalled(), { interval: 0 });
  doc.changeSettings({ rank: 2 });
  editor.dispose();
  run.mockClear();
  doc.changeSettings({ rank: 3 });
  await editRegion(doc, () => fullMask(SIDE, SIDE));
  await new Promise((resolve) => setTimeout(resolve, 150));
  expect(run).not.toHaveBeenCalled();
  expect([doc.part(Fitter).running, doc.state.region]).toEqual([false, null]);
});

test('two editors share nothing', async () => {
  const [first, second] = [openBlank(2, 1), openBlank(2, 1)];
  await editRegion(first, () => drawn('#.'));
  first.messages.notify('Hello');
  expect([second.state.region, second.messages.state.toasts]).toEqual([null, []]);
});

test('a document is replaced only with leave, and passes on its lasting options alone', async () => {
  const [lasting, passing] = [lastingOption(1), { initial: () => 1 }];
  const editor = testEditor();
  const first = openBlank(2, 1, editor);
  for (const option of [lasting, passing]) first.options.choose(option, 2);
  editor.guardWith(async () => false);
  expect(await editor.open({ source: image() })).toBeNull();
  expect([editor.doc === first, first.signal.aborted]).toEqual([true, false]);

  editor.guardWith(async () => true);
  const { options } = await editor.open({ source: image() });
  expect([options.get(lasting), options.get(passing), first.signal.aborted]).toEqual([2, 1, true]);
});

test.each([
  ['an image', image, ImageSource],
  ['a table', table, TableSource],
])(
  '%s comes back from its project as its own kind, and is not fitted again',
  async (_, makeSource, kind) => {
    const editor = testEditor();
    const before = editor.replace({ source: await makeSource(editor.pool), settings: { rank: 1 } });
    await before.part(Fitter).settle();
    const doc = editor.replace(editor.contentsOf(projectOf(before)));
    expect(doc.is(kind)).toBe(true);
    expect([freshnessOf(doc.state), doc.part(Fitter).running]).toEqual(['fresh', false]);
    expect(doc.settledResult().fits).toEqual(before.settledResult().fits);
    expect(doc.source.read({ x: 2, y: 3 }).values).toEqual([12]);
  },
);

test('an image may have any number of channels', async () => {
  const channels = [1, 2, 3, 4, 5].map((band) => ({
    name: `band ${band}`,
    values: products.map((value) => band * value),
  }));
  const bands = plainImage({
    width: SIDE,
    height: SIDE,
    channels,
    range: [0, 720],
    format: 'TIFF',
  });
  const doc = testEditor().replace({
    source: new ImageSource('bands.tif', bands),
    settings: { rank: 1 },
  });
  await doc.part(Fitter).settle();
  expect(doc.settledResult().fits.map(({ name }) => name)).toEqual(
    channels.map(({ name }) => name),
  );
  expect(doc.source.read({ x: 1, y: 0 }).values).toEqual([2, 4, 6, 8, 10]);
});

test('an option that was never set gives the same object each time', () => {
  const [{ options }, list] = [openBlank(2, 1), { initial: () => [] }];
  expect(options.get(list)).toBe(options.get(list));
});
