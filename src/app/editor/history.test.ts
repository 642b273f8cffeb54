import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMask } from '../../region/mask.ts';
import { openBlank, testEditor } from '../../testing/documents.ts';
import { anyMask, drawn, scaleMask } from '../../testing/masks.ts';
import { editRegion } from './edits.ts';
import { MOST_BYTES } from './history.ts';

const setRegion = (doc, region) => editRegion(doc, () => region);
const bytesHeld = (doc) => doc.state.past.reduce((sum, step) => sum + step.bytes, 0);

test('any edits, undos and redos give what a list of whole regions would', async () => {
  const region = fc.option(anyMask.map((mask) => scaleMask(mask, { width: 3, height: 3 })));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(region, fc.constantFrom('undo', 'redo'))),
      async (actions) => {
        const doc = openBlank(3, 3);
        let [states, at] = [[null], 0];
        for (const action of actions) {
          if (action === 'undo') {
            doc.undo();
            at = Math.max(at - 1, 0);
          } else if (action === 'redo') {
            doc.redo();
            at = Math.min(at + 1, states.length - 1);
          } else {
            await setRegion(doc, action);
            const next = action?.data.includes(1) ? action : null;
            if (`${next?.data}` !== `${states[at]?.data}`)
              states = [...states.slice(0, ++at), next];
          }
          expect(doc.state.region).toEqual(states[at]);
        }
      },
    ),
  );
});

test('an edit that changes nothing keeps the same region, so that no fit restarts', async () => {
  const doc = openBlank(2, 1);
  await setRegion(doc, drawn('#.'));
  const { region } = doc.state;
  await setRegion(doc, drawn('#.'));
  expect(doc.state.region).toBe(region);
});

test('another document starts with no history', async () => {
  const editor = testEditor();
  const earlier = openBlank(2, 1, editor);
  await setRegion(earlier, drawn('#.'));
  await setRegion(earlier, null);
  const doc = openBlank(3, 1, editor);
  doc.undo();
  expect(doc.state.region).toBeNull();
});

test('a step takes room for its runs, not for the image', async () => {
  const doc = openBlank(1000, 1000);
  const band = createMask(1000, 1000);
  band.data.fill(1, 5000, 900_000);
  await setRegion(doc, band);
  await setRegion(doc, null);
  expect(bytesHeld(doc)).toBeLessThan(100);
});

test('the oldest steps are forgotten to keep memory bounded', async () => {
  const doc = openBlank(1000, 1000);
  const stripes = createMask(1000, 1000);
  for (let i = 0; i < stripes.data.length; i += 2) stripes.data[i] = 1;
  for (let edit = 0; edit < 20; edit++) await setRegion(doc, edit % 2 ? null : stripes);
  expect(bytesHeld(doc)).toBeGreaterThan(MOST_BYTES / 2);
  expect(bytesHeld(doc)).toBeLessThanOrEqual(MOST_BYTES);
  doc.undo();
  expect(Buffer.compare(doc.state.region.data, stripes.data)).toBe(0);
});

test('moves of the two windows take their turn among the edits of the region', async () => {
  const doc = openBlank(3, 3);
  const at = (x) => ({
    inner: { x, y: 1, width: 1, height: 1 },
    outer: { x: 0, y: 0, width: 3, height: 3 },
  });
  const move = (x, by?) => {
    const before = doc.state.fill.windows;
    doc.changeFill({ windows: at(x) });
    doc.commitWindows(before, { by });
  };
  const seen = () => [doc.state.region !== null, doc.state.fill.windows?.inner.x];
  const keys = {};
  await setRegion(doc, { width: 3, height: 3, data: new Uint8Array(9).fill(1) });
  doc.changeFill({ windows: at(0) });
  move(1, keys);
  move(2, keys);
  move(2);
  await setRegion(doc, null);
  const after = (action) => (doc[action](), seen());
  expect(['undo', 'undo', 'undo', 'redo', 'redo', 'redo'].map(after)).toEqual([
    [true, 2],
    [true, 0],
    [false, 0],
    [true, 0],
    [true, 2],
    [false, 2],
  ]);
});
