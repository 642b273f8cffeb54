import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clipBox, padBox } from '../../../region/geometry.ts';
import { dragWindows, gripAt, confineWindows, typeWindows, type Grip } from './arrange.ts';

const image = { width: 200, height: 100 };
const inner = { x: 60, y: 40, width: 30, height: 20 };
const windows = { inner, outer: padBox(inner, 10) };
const whole = (window: Grip['window']): Grip => ({ window, x: 0, y: 0 });

test('together, the windows move as one until the inner meets the edge, and back', () => {
  const moved = { ...inner, x: 0, y: 45 };
  const atEdge = dragWindows(windows, whole('outer'), { x: -90, y: 5 }, image, true);
  expect(atEdge).toEqual({ inner: moved, outer: { ...padBox(moved, 10), x: 0 } });
  expect(dragWindows(atEdge, whole('inner'), { x: 60, y: -5 }, image, true)).toEqual(windows);
});

test('apart, each moves until the ring is at its narrowest', () => {
  const by = { x: 50, y: 0 };
  expect(dragWindows(windows, whole('inner'), by, image, false)).toEqual({
    ...windows,
    inner: { ...inner, x: 68 },
  });
  expect(dragWindows(windows, whole('outer'), by, image, false)).toEqual({
    inner,
    outer: { ...windows.outer, x: 58 },
  });
});

test('together, the ring follows the inner corner and grows evenly from the outer', () => {
  const by = { x: 6, y: 6 };
  const larger = { ...inner, width: 36, height: 26 };
  expect(dragWindows(windows, { window: 'inner', x: 1, y: 1 }, by, image, true)).toEqual({
    inner: larger,
    outer: padBox(larger, 10),
  });
  expect(dragWindows(windows, { window: 'outer', x: 1, y: 1 }, by, image, true)).toEqual({
    inner,
    outer: padBox(inner, 16),
  });
});

test('a grip is a corner, an edge, a whole window or nothing', () => {
  const at = (x: number, y: number) => gripAt({ x, y }, windows, 3);
  expect(at(91, 39)).toEqual({ window: 'inner', x: 1, y: -1 });
  expect(at(49, 50)).toEqual({ window: 'outer', x: -1, y: 0 });
  expect([at(75, 50), at(55, 50), at(10, 10)]).toEqual([whole('inner'), whole('outer'), null]);
});

test('no dragging or typing leaves the windows out of order, or outside the image', () => {
  const window = fc.constantFrom('inner' as const, 'outer' as const);
  const end = fc.constantFrom(-1 as const, 0 as const, 1 as const);
  const value = fc.integer({ min: -300, max: 300 });
  const step = fc.record({
    grip: fc.record({ window, x: end, y: end }),
    by: fc.record({ x: value, y: value }),
    typed: fc.record({
      window,
      field: fc.constantFrom(...(['x', 'y', 'width', 'height'] as const)),
      value,
    }),
    together: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      let now = windows;
      for (const { grip, by, typed, together } of steps) {
        const dragged = dragWindows(now, grip, by, image, together);
        now = typeWindows(dragged, typed, image, together);
        for (const { outer } of [dragged, now]) expect(clipBox(outer, image)).toEqual(outer);
        expect([confineWindows(dragged, image), confineWindows(now, image)]).toEqual([
          dragged,
          now,
        ]);
      }
    }),
  );
});
