import { beforeEach, expect, test } from 'vitest';
import { openBlank, testEditor } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { select } from './edits.ts';

let editor, doc;
const now = (row) => () => drawn(row);
const later = (row) => () => new Promise((resolve) => setTimeout(resolve, 5, drawn(row)));
const lastNotice = () => editor.messages.state.toasts.at(-1)?.text;

async function expectRegion(row) {
  await doc.inTurn(() => {});
  expect(doc.state.region).toEqual(row && drawn(row));
}

beforeEach(() => {
  editor = testEditor();
  doc = openBlank(4, 1, editor);
});

test('with nothing drawn, adding starts a region', async () => {
  select(doc, 'add', now('.#..'));
  await expectRegion('.#..');
});

test('with nothing drawn, subtracting cuts from the whole image', async () => {
  select(doc, 'subtract', now('....'));
  await expectRegion(null);
  select(doc, 'subtract', now('.#..'));
  await expectRegion('#.##');
});

test('taking the last pixel away goes back to the whole image, and says so', async () => {
  select(doc, 'add', now('.#..'));
  select(doc, 'subtract', now('##..'));
  await expectRegion(null);
  expect(lastNotice()).toMatch(/whole image/);
});

test('a slow edit is not overtaken by a quick one', async () => {
  select(doc, 'add', later('###.'));
  select(doc, 'subtract', now('.#..'));
  await expectRegion('#.#.');
});

test('a slow edit does not reach the next document', async () => {
  select(doc, 'add', later('###.'));
  await Promise.resolve();
  const earlier = doc;
  doc = openBlank(4, 1, editor);
  await earlier.inTurn(() => {});
  await expectRegion(null);
});

test('an edit that fails is reported, and the next one works', async () => {
  select(doc, 'add', () => Promise.reject(new Error('Out of memory.')));
  select(doc, 'add', now('#...'));
  await expectRegion('#...');
  expect(lastNotice()).toBe('Out of memory.');
});

test('a revision replaces its own pixels and leaves earlier ones', async () => {
  select(doc, 'add', now('#...'));
  select(doc, 'add', now('##..')).revise(now('...#'));
  await expectRegion('#..#');
  doc.undo();
  await expectRegion('##..');
});

test('amending is one step to undo, even by way of no change', async () => {
  select(doc, 'add', now('#...'));
  const selection = select(doc, 'add', now('.#..'));
  for (const row of ['###.', '#...', '#..#', '#.##']) {
    selection.revise(now(row), { amend: true });
    await expectRegion(row);
  }
  doc.undo();
  await expectRegion('#...');
});

test('a selection cannot be revised after another change', async () => {
  select(doc, 'add', now('#...'));
  const selection = select(doc, 'add', now('.#..'));
  await doc.inTurn(() => doc.undo());
  selection.revise(now('...#'));
  await expectRegion('#...');
});
