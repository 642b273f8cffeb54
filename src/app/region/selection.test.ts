import { beforeEach, expect, test } from 'vitest';
import { currentRegion, openBlank } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { useNotices } from '../ui/notices.ts';
import { inTurn } from './edit.ts';
import { undo } from './history.ts';
import { select } from './selection.ts';

const now = (row) => () => drawn(row);
const later = (row) => () => new Promise((resolve) => setTimeout(resolve, 5, drawn(row)));
const lastNotice = () => useNotices.getState().messages.at(-1)?.text;

async function expectRegion(row) {
  await inTurn(() => {});
  expect(currentRegion()).toEqual(row && drawn(row));
}

beforeEach(() => openBlank(4, 1));

test('with nothing drawn, adding starts a region', async () => {
  select('add', now('.#..'));
  await expectRegion('.#..');
});

test('with nothing drawn, subtracting cuts from the whole image', async () => {
  select('subtract', now('....'));
  await expectRegion(null);
  select('subtract', now('.#..'));
  await expectRegion('#.##');
});

test('taking the last pixel away goes back to the whole image, and says so', async () => {
  select('add', now('.#..'));
  select('subtract', now('##..'));
  await expectRegion(null);
  expect(lastNotice()).toMatch(/whole image/);
});

test('a slow edit is not overtaken by a quick one', async () => {
  select('add', later('###.'));
  select('subtract', now('.#..'));
  await expectRegion('#.#.');
});

test('a slow edit does not reach the next document', async () => {
  select('add', later('###.'));
  await Promise.resolve();
  openBlank(4, 1);
  await expectRegion(null);
});

test('an edit that fails is reported, and the next one works', async () => {
  select('add', () => Promise.reject(new Error('Out of memory.')));
  select('add', now('#...'));
  await expectRegion('#...');
  expect(lastNotice()).toBe('Out of memory.');
});

test('a revision replaces its own pixels and leaves earlier ones', async () => {
  select('add', now('#...'));
  select('add', now('##..')).revise(now('...#'));
  await expectRegion('#..#');
  undo();
  await expectRegion('##..');
});

test('amending is one step to undo, even by way of no change', async () => {
  select('add', now('#...'));
  const selection = select('add', now('.#..'));
  for (const row of ['###.', '#...', '#..#', '#.##']) {
    selection.revise(now(row), { amend: true });
    await expectRegion(row);
  }
  undo();
  await expectRegion('#...');
});

test('a selection cannot be revised after another change', async () => {
  select('add', now('#...'));
  const selection = select('add', now('.#..'));
  await inTurn(undo);
  selection.revise(now('...#'));
  await expectRegion('#...');
});
