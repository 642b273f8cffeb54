import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyMask, drawn, maskWhere, scaleMask } from '../testing/masks.ts';
import { intersect, subtract, union } from './combine.ts';
import { divide, labelPlane } from './divide.ts';
import { addPolygon, paintRuns, reshapePolygon } from './drawn-regions.ts';
import { countPixels } from './mask.ts';
import { maskOfRegions, namedRegion, pixelsIn, runsOf } from './named-regions.ts';
import { intersectionOf, shapeRuns, unionOf, without } from './run-sets.ts';
import { rasterise, stroke } from './shapes.ts';
import { splitRegion } from './split.ts';
import { scaleRuns } from './scale.ts';

test('runs hold any mask, and scale as the mask does', () => {
  fc.assert(
    fc.property(anyMask, anyMask, (mask, size) => {
      const runs = runsOf(mask);
      expect(maskOfRegions([{ runs }], mask)).toEqual(mask);
      const scaled = maskOfRegions([{ runs: scaleRuns(runs, mask, size) }], size);
      expect(scaled).toEqual(scaleMask(mask, size));
    }),
  );
});

const masks = (count) =>
  fc
    .array(anyMask, { minLength: count, maxLength: count })
    .map((all) => all.map((mask) => scaleMask(mask, all[0])));

test('sets of runs combine as masks do', () => {
  fc.assert(
    fc.property(masks(2), ([a, b]) => {
      expect(unionOf(runsOf(a), runsOf(b))).toEqual(runsOf(union(a, b)));
      expect(intersectionOf(runsOf(a), runsOf(b))).toEqual(runsOf(intersect(a, b)));
      expect(without(runsOf(a), runsOf(b))).toEqual(runsOf(subtract(a, b)));
    }),
  );
  const [shape, size] = [
    stroke(
      [
        { x: 1, y: 1 },
        { x: 9, y: 5 },
        { x: 0, y: 6 },
      ],
      3,
    ),
    { width: 8, height: 8 },
  ];
  expect(shapeRuns(shape, size)).toEqual(runsOf(rasterise(shape, size)));
});

test('a shared pixel goes to the smallest region, or the first of equals', () => {
  fc.assert(
    fc.property(masks(3), (all) => {
      const divided = divide(
        all.map((mask) => namedRegion('', mask)),
        all[0],
      );
      const bySize = [0, 1, 2].sort((a, b) => countPixels(all[a]) - countPixels(all[b]));
      const owners = all[0].data.map((_, i) => (bySize.find((at) => all[at].data[i]) ?? -1) + 1);
      expect(labelPlane(divided, all[0])).toEqual(owners);
      expect(labelPlane(divided.toReversed(), all[0])).toEqual(owners.map((at) => at && 4 - at));
    }),
  );
});

describe('a polygon that is reshaped', () => {
  const size = { width: 8, height: 1 };
  const span = (from, to) => [
    { x: from, y: 0 },
    { x: to, y: 0 },
    { x: to, y: 1 },
    { x: from, y: 1 },
  ];
  const pixels = (from, to) => runsOf(maskWhere(size, (x) => x >= from && x < to));
  const added = (region, from, to, value: 0 | 1 = 1) =>
    addPolygon(region, { corners: span(from, to), value }, size);
  const reshaped = (region, corners, index = 0) =>
    maskOfRegions([reshapePolygon(region, index, corners, size)], size);

  test('uncovers what was painted before and after it, and leaves what was erased', () => {
    let region = added({ name: '', runs: pixels(4, 5) }, 0, 7);
    region = paintRuns(paintRuns(region, pixels(6, 8), 1), pixels(1, 2), 0);
    expect(reshaped(region, span(0, 3))).toEqual(drawn('#.#.#.##'));
  });

  test('keeps its place under a later hole, which can itself be moved or removed', () => {
    const region = added(added({ name: '', runs: pixels(0, 0) }, 0, 4), 3, 6, 0);
    expect(reshaped(region, span(0, 8))).toEqual(drawn('###...##'));
    expect(reshaped(region, span(1, 2), 1)).toEqual(drawn('#.##....'));
    expect(reshaped(region, [], 1)).toEqual(drawn('####....'));
  });
});

test('splitting gives each piece its own polygons, and leaves specks with the first', () => {
  const size = { width: 30, height: 10 };
  const box = (x, y, side) => [
    { x, y },
    { x: x + side, y },
    { x: x + side, y: y + side },
    { x, y: y + side },
  ];
  const polygons = [
    { corners: box(20, 0, 9), value: 1 },
    { corners: box(0, 0, 8), value: 1 },
    { corners: box(22, 2, 2), value: 0 },
  ] as const;
  const lungs = polygons.reduce((region, own) => addPolygon(region, own, size), {
    name: 'Lung',
    runs: Uint32Array.of(15, 1),
  });
  expect(
    splitRegion(lungs, size).map(({ name, runs, polygons }) => [name, pixelsIn(runs), polygons]),
  ).toEqual([
    ['Lung 1', 65, [polygons[1]]],
    ['Lung 2', 77, [polygons[0], polygons[2]]],
  ]);
});
