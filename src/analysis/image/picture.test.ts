import { expect, test } from 'vitest';
import { readImage } from '../../formats/read-image.ts';
import { greyImage } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { writePicture } from './picture.ts';

/** Four pixels: two in the region, one that it only spans, and one beyond it. */
function predictionOf(observed, fitted, image = {}) {
  return {
    image: { ...greyImage(4, 1, observed), ...image },
    region: drawn('##..'),
    fitted: [Float64Array.from(fitted)],
  };
}

const shallow = predictionOf(Uint8Array.of(10, 250, 30, 40), [12.4, 300, 99, NaN]);
const deep = predictionOf(Uint16Array.of(1000, 65535, 0, 3000), [-5, 70000, 9, NaN], {
  window: [0, 4000],
});

async function exported(prediction, options) {
  const all = { layer: 'reconstruction', format: 'png', ...options };
  const { channels, alpha } = await readImage(await writePicture(prediction, all), { name: '' });
  return { values: [...channels[0].values], alpha: alpha && [...alpha] };
}

test.each([
  ['is rounded and clipped, in place', shallow, {}, [12, 255, 30, 40]],
  ['can cover the rectangle', shallow, { extent: 'rectangle' }, [12, 255, 99, 40]],
  ['keeps 16 bits', deep, {}, [0, 65535, 0, 3000]],
  ['can look as shown', deep, { values: 'shown' }, [0, 255, 0, 191]],
  ['follows a chosen window', deep, { values: 'shown', window: [0, 6000] }, [0, 255, 0, 128]],
])('a reconstruction %s', async (_, prediction, options, values) => {
  expect(await exported(prediction, options)).toEqual({ values });
});

test('a cut-out is transparent outside the region, at either depth', async () => {
  expect((await exported(shallow, { cutOut: true })).alpha).toEqual([255, 255, 0, 0]);
  expect((await exported(deep, { cutOut: true })).alpha).toEqual([255, 255, 0, 0]);
});

test('an inverted radiograph keeps its polarity, unless its values are asked for', async () => {
  const inverted = { ...deep, image: { ...deep.image, inverted: true } };
  expect((await exported(inverted, {})).values).toEqual([255, 0, 255, 64]);
  expect((await exported(inverted, { values: 'kept' })).values).toEqual([0, 65535, 0, 3000]);
});

test("a difference is scaled to its range, or kept in the data's units", async () => {
  const options = { layer: 'difference', differenceRange: 10 };
  expect((await exported(shallow, options)).values).toEqual([61, 255, 0, 0]);
  expect((await exported(shallow, { ...options, values: 'kept' })).values).toEqual([2, 50, 0, 0]);
});

test('a residual keeps its sign in a TIFF', async () => {
  const { values } = await exported(deep, { layer: 'residual', format: 'tiff', cutOut: true });
  expect(values).toEqual([1005, -4465, NaN, NaN]);
});

test('what a PNG cannot hold is refused, with TIFF as the remedy', async () => {
  const signed = predictionOf(Int16Array.of(-1000, 0, 0, 0), [-900, 0, 0, 0]);
  await expect(exported(signed, { values: 'kept' })).rejects.toThrow('TIFF');
  await expect(exported(shallow, { layer: 'residual' })).rejects.toThrow('TIFF');
});
