import { expect, test } from 'vitest';
import { textBytes } from '../../formats/bytes.ts';
import { channelNames } from '../../formats/image.ts';
import { openImageFile, readImage } from '../../formats/read-image.ts';
import { greyImage } from '../../testing/documents.ts';
import { drawn } from '../../testing/masks.ts';
import { variant } from '../../testing/variants/index.ts';
import { writeLayer } from './write-layer.ts';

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
  const { channels, alpha } = await readImage(await writeLayer(prediction, all), { name: '' });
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

test('a 10-bit photo fills the PNG’s depth, unless its values are asked for', async () => {
  const { range, fullScale } = await readImage(variant('10-bit.heic').bytes, { name: '' });
  const photo = predictionOf(Uint16Array.of(0, 0, 341, 1023), [0, 1023], { range, fullScale });
  expect((await exported(photo, {})).values).toEqual([0, 65535, 21845, 65535]);
  expect((await exported(photo, { values: 'kept' })).values).toEqual([0, 1023, 341, 1023]);
});

function predictionOfChannels(count, image = {}) {
  const planes = Array.from({ length: count }, (_, c) => new Uint8Array(4).fill(10 * (c + 1)));
  const channels = channelNames(count).map((name, c) => ({ name, values: planes[c] }));
  return { ...predictionOf(planes[0], [], { channels, ...image }), fitted: planes };
}

test.each([
  [2, 'png', [20, 10, 20]],
  [5, 'png', [10, 20, 30]],
  [2, 'tiff', [10, 20]],
  [4, 'tiff', [10, 20, 30, 40]],
])('of %i channels, a %s holds %j', async (count, format, wanted) => {
  const file = await writeLayer(predictionOfChannels(count), { layer: 'reconstruction', format });
  const { frames } = await (await openImageFile(file, '')).readFrames();
  expect(frames.flatMap(({ channels }) => channels.map(({ values }) => values[0]))).toEqual(wanted);
});

test.each(['png', 'jpeg'])(
  'a %s carries the colour profile of its reconstruction',
  async (format) => {
    // Long enough to take two segments of a JPEG.
    const profile = new Uint8Array(70_000).map((_, i) => i % 251);
    profile.set(textBytes('RGB '), 16);
    const profileIn = async (count, layer) => {
      const file = await writeLayer(predictionOfChannels(count, { profile }), { layer, format });
      return (await readImage(file, { name: '' })).profile;
    };
    expect(Buffer.compare(await profileIn(3, 'reconstruction'), profile)).toBe(0);
    expect(await profileIn(3, 'difference')).toBeUndefined();
    expect(await profileIn(1, 'reconstruction')).toBeUndefined();
  },
);
