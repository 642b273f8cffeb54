import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMask, drawn, maskWhere, pixelsOf, reachable } from '../testing/masks.ts';
import { invert } from './combine.ts';
import { findComponents } from './components.ts';
import { squaredDistances } from './distance.ts';
import { countPixels, maskBounds } from './mask.ts';
import { fillHoles, grow, removeSpecks, shrink, smooth } from './morphology.ts';
import { rasterise } from './shapes.ts';

const nearest = (pixels, x, y) => Math.min(...pixels.map((p) => (p.x - x) ** 2 + (p.y - y) ** 2));

test('components are the sets of pixels that reach each other', () => {
  fc.assert(
    fc.property(anyMask, fc.constantFrom(4, 8), (mask, connectivity) => {
      const components = findComponents(mask, connectivity);
      for (const { pixels, bounds, shape } of components) {
        const piece = rasterise(shape, mask);
        expect(piece).toEqual(reachable(mask, pixelsOf(piece)[0], connectivity));
        expect([pixels, bounds]).toEqual([countPixels(piece), maskBounds(piece)]);
      }
      expect(components.reduce((sum, { pixels }) => sum + pixels, 0)).toBe(countPixels(mask));
    }),
  );
});

test('distances are those to the nearest pixel', () => {
  fc.assert(
    fc.property(anyMask, (mask) => {
      const [pixels, { width }] = [pixelsOf(mask), mask];
      const expected = [...mask.data].map((_, i) =>
        nearest(pixels, i % width, Math.floor(i / width)),
      );
      expect([...squaredDistances(mask)]).toEqual(expected);
    }),
  );
});

test('growing and shrinking move the edge by the radius', () => {
  fc.assert(
    fc.property(anyMask, fc.nat(5), (mask, radius) => {
      const [inside, outside] = [pixelsOf(mask), pixelsOf(invert(mask))];
      const limit = radius ** 2;
      expect(grow(mask, radius)).toEqual(maskWhere(mask, (x, y) => nearest(inside, x, y) <= limit));
      expect(shrink(mask, radius)).toEqual(
        maskWhere(mask, (x, y) => nearest(outside, x, y) > limit),
      );
    }),
  );
});

test('smoothing gives each pixel the majority around it, and leaves it alone in a tie', () => {
  fc.assert(
    fc.property(anyMask, fc.nat(5), (mask, radius) => {
      const majority = (x, y) => {
        const near = (p) => Math.abs(p.x - x) <= radius && Math.abs(p.y - y) <= radius;
        const [inside, outside] = [mask, invert(mask)].map((m) => pixelsOf(m).filter(near).length);
        return inside === outside ? mask.data[y * mask.width + x] : inside > outside;
      };
      expect(smooth(mask, radius)).toEqual(maskWhere(mask, majority));
    }),
    { numRuns: 40 },
  );
});

test('filling holes adds exactly what cannot be reached from the border', () => {
  fc.assert(
    fc.property(anyMask, (mask) => {
      const { width, height, data } = mask;
      const framed = maskWhere(
        { width: width + 2, height: height + 2 },
        (x, y) => x < 1 || y < 1 || x > width || y > height || !data[(y - 1) * width + x - 1],
      );
      const outside = reachable(framed, { x: 0, y: 0 }, 4).data;
      const expected = maskWhere(mask, (x, y) => !outside[(y + 1) * framed.width + x + 1]);
      expect(fillHoles(mask)).toEqual(expected);
    }),
  );
});

test('removing specks keeps the pieces of at least the given size', () => {
  expect(removeSpecks(drawn('#..#..#', '...#.#.', '#.....#'), 3)).toEqual(
    drawn('......#', '.....#.', '......#'),
  );
});
