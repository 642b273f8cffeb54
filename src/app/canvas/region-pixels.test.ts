import { expect, test } from 'vitest';
import { drawn } from '../../testing/masks.ts';
import { paintRegion } from './region-pixels.ts';

/** A mask at three screen pixels to one, as text: `#` inside, `.` outside and `+` on the outline. */
function onScreen(mask, x, y) {
  const pixels = new Uint32Array(8 * 5);
  const colours = { fills: Uint32Array.of(2, 1, 4), edges: Uint32Array.of(0, 3, 5) };
  paintRegion(
    pixels,
    { width: 8, height: 5 },
    { ...mask, label: 1 },
    { x, y, scaleX: 3, scaleY: 3 },
    colours,
  );
  return Array.from(pixels, (colour) => ' #.+o*'[colour])
    .join('')
    .match(/.{8}/g);
}

test("the outline is one pixel thin, and runs along the image's border", () => {
  // prettier-ignore
  expect(onScreen(drawn('.#'), 1, 1)).toEqual([
    '        ',
    ' ...++++',
    ' ...+##+',
    ' ...+##+',
    '    +++ ',
  ]);
});

test("the screen's border is no outline", () => {
  expect(onScreen(drawn('####', '####', '####'), -1, -1)).toEqual(Array(5).fill('########'));
});

test('regions that touch each have their own colours, and a line between them', () => {
  const mask = { ...drawn('###', '###'), labels: Uint8Array.of(0, 2, 2, 0, 2, 2) };
  expect(onScreen(mask, 0, 0)).toEqual(Array(5).fill('###*oooo'));
});
