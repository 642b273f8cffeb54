import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyMask } from '../testing/masks.ts';
import { maskOfRegions, runsOf } from './named-regions.ts';
import { scaleMask, scaleRuns } from './scale.ts';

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
