import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMask } from '../../region/mask.ts';
import { scaleMask } from '../../region/scale.ts';
import { currentRegion, openBlank } from '../../testing/documents.ts';
import { anyMask, drawn } from '../../testing/masks.ts';
import { commitRegion, MOST_BYTES, redo, undo, useHistory } from './history.ts';

const bytesHeld = () => useHistory.getState().past.reduce((sum, step) => sum + step.byteLength, 0);

test('any edits, undos and redos give what a list of whole regions would', () => {
  const region = fc.option(anyMask.map((mask) => scaleMask(mask, { width: 3, height: 3 })));
  fc.assert(
    fc.property(fc.array(fc.oneof(region, fc.constantFrom('undo', 'redo'))), (actions) => {
      openBlank(3, 3);
      let [states, at] = [[null], 0];
      for (const action of actions) {
        if (action === 'undo') {
          undo();
          at = Math.max(at - 1, 0);
        } else if (action === 'redo') {
          redo();
          at = Math.min(at + 1, states.length - 1);
        } else {
          commitRegion(action);
          const next = action?.data.includes(1) ? action : null;
          if (`${next?.data}` !== `${states[at]?.data}`) states = [...states.slice(0, ++at), next];
        }
        expect(currentRegion()).toEqual(states[at]);
      }
    }),
  );
});

test('an edit that changes nothing keeps the same region, so that no fit restarts', () => {
  openBlank(2, 1);
  const region = drawn('#.');
  commitRegion(region);
  commitRegion(drawn('#.'));
  expect(currentRegion()).toBe(region);
});

test('another document starts with no history', () => {
  openBlank(2, 1);
  commitRegion(drawn('#.'));
  commitRegion(null);
  openBlank(3, 1);
  undo();
  expect(currentRegion()).toBeNull();
});

test('a step takes room for its runs, not for the image', () => {
  openBlank(1000, 1000);
  const band = createMask(1000, 1000);
  band.data.fill(1, 5000, 900_000);
  commitRegion(band);
  expect(bytesHeld()).toBeLessThan(100);
});

test('the oldest steps are forgotten to keep memory bounded', () => {
  openBlank(1000, 1000);
  const stripes = createMask(1000, 1000);
  for (let i = 0; i < stripes.data.length; i += 2) stripes.data[i] = 1;
  for (let edit = 0; edit < 12; edit++) commitRegion(edit % 2 ? null : stripes);
  expect(bytesHeld()).toBeGreaterThan(MOST_BYTES / 2);
  expect(bytesHeld()).toBeLessThanOrEqual(MOST_BYTES);
  undo();
  expect(Buffer.compare(currentRegion().data, stripes.data)).toBe(0);
});
