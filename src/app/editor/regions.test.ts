import { beforeEach, expect, test } from 'vitest';
import { grow } from '../../region/morphology.ts';
import { maskOfRegions, namedRegion } from '../../region/named-regions.ts';
import { openBlank } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { addRegions, editRegions, refineRegions, select } from './edits.ts';

let doc;
const rows = () =>
  doc.state.regions.map((region) =>
    [...maskOfRegions([region], doc.source).data].map((bit) => '.#'[bit]).join(''),
  );
const change = (index, changes) =>
  editRegions(doc, ({ regions }) => regions.with(index, { ...regions[index], ...changes }));

beforeEach(async () => {
  doc = openBlank(6, 1);
  await addRegions(doc, [namedRegion('A', drawn('##....')), namedRegion('B', drawn('....##'))]);
});

test('a tool adds to the active region, and subtracts from all that are shown', async () => {
  doc.activate(doc.state.regions[1].id);
  select(doc, 'add', () => drawn('.##...'));
  select(doc, 'subtract', () => drawn('#....#'));
  await change(0, { hidden: true });
  expect(rows()).toEqual(['.#....', '.##.#.']);
  select(doc, 'subtract', () => drawn('.#....'));
  await doc.inTurn(() => {});
  expect(rows()).toEqual(['.#....', '..#.#.']);
  expect(doc.state.region).toEqual(drawn('..#.#.'));
});

test('a new name can be undone, and starts no fit', async () => {
  const { region } = doc.state;
  await change(0, { name: 'Lung' });
  expect(doc.state.region).toBe(region);
  doc.undo();
  expect(doc.state.regions.map(({ name }) => name)).toEqual(['A', 'B']);
});

test('a region that is added again replaces its namesake, and keeps its colour', async () => {
  const [{ colour }] = doc.state.regions;
  await addRegions(doc, [namedRegion('A', drawn('..#...')), namedRegion('C', drawn('#.....'))]);
  expect(rows()).toEqual(['....##', '..#...', '#.....']);
  expect(doc.state.regions[1].colour).toBe(colour);
  expect(new Set(doc.state.regions.map(({ colour }) => colour)).size).toBe(3);
});

test('each region grows by itself', async () => {
  await refineRegions(doc, async (mask) => grow(mask, 1), { reshapes: true });
  expect(rows()).toEqual(['###...', '...###']);
});
