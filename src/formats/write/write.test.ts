import { expect, test } from 'vitest';
import { drawn } from '../../testing/masks.ts';
import { hasPython, python } from '../../testing/python.ts';
import { readImage } from '../read-image.ts';
import { writeZip } from '../zip.ts';
import { writeCoco } from './coco.ts';
import { writeJpeg } from './jpeg.ts';
import { writeNpz } from './npy.ts';
import { writeMaskPng, writePng } from './png.ts';
import { writeFloatTiff } from './tiff.ts';

const size = { width: 7, height: 5 };
const planesOf = (Type, count, value) =>
  Array.from({ length: count }, (_, c) => new Type(35).map((_, i) => value(i, c)));
const pixelByPixel = (planes) => [...planes[0].keys()].flatMap((i) => planes.map((own) => own[i]));
const ring = drawn('###.', '#.#.', '####');

/** Evaluates a Python expression of `file` for each of the files. */
const readBack = (files, expression) =>
  python(`
import io
files = [io.BytesIO(bytes.fromhex(text)) for text in ${JSON.stringify(files.map((bytes) => Buffer.from(bytes).toString('hex')))}]
result = [${expression} for file in files]`);

const independent = test.skipIf(!hasPython);

independent('Pillow reads PNGs of one to four planes, of 16 bits, and of a mask', () => {
  const cases = [1, 2, 3, 4].map((count) => planesOf(Uint8Array, count, (i, c) => i * 37 + c * 91));
  cases.push(planesOf(Uint16Array, 1, (i) => 65535 - i * 1901));
  const files = [...cases.map((planes) => writePng({ ...size, planes })), writeMaskPng(ring)];
  expect(readBack(files, 'np.asarray(Image.open(file)).ravel()')).toEqual([
    ...cases.map(pixelByPixel),
    [...ring.data].map((bit) => 255 * bit),
  ]);
});

test('16-bit colour, which Pillow cuts to 8 bits, is read back whole by the PNG codec', async () => {
  const planes = planesOf(Uint16Array, 3, (i, c) => i * 1801 + c);
  const { channels } = await readImage(writePng({ ...size, planes }), { name: 'deep.png' });
  expect(channels.map(({ values }) => values)).toEqual(planes);
});

independent('tifffile and Pillow read float TIFFs, with their signs and NaN', () => {
  const cases = [1, 3].map((count) =>
    planesOf(Float32Array, count, (i, c) => (i ? (i - 20) / 3 + c : NaN)),
  );
  const files = cases.map((planes) => writeFloatTiff({ ...size, planes }));
  const expected = cases.map((planes) =>
    pixelByPixel(planes).map((v) => (Number.isNaN(v) ? 99 : v)),
  );
  expect(readBack(files, 'np.nan_to_num(tifffile.imread(file), nan=99).ravel()')).toEqual(expected);
  expect(readBack([files[0]], 'np.nan_to_num(Image.open(file), nan=99).ravel()')).toEqual([
    expected[0],
  ]);
});

independent('Pillow reads grey and colour JPEGs to within their loss', async () => {
  const cases = [1, 3].map((count) => planesOf(Uint8Array, count, (i, c) => 2 * i + 60 * c));
  const files = await Promise.all(cases.map((planes) => writeJpeg({ ...size, planes })));
  readBack(files, 'np.asarray(Image.open(file)).ravel()').forEach((values, n) => {
    const errors = pixelByPixel(cases[n]).map((value, i) => Math.abs(value - values[i]));
    expect(Math.max(...errors)).toBeLessThan(5);
  });
});

independent('NumPy reads arrays with their types and shapes', () => {
  const file = writeNpz({
    a: { data: Float32Array.of(1.5, -2, 3, 4), shape: [1, 2, 2] },
    b: { data: Uint8Array.of(0, 1), shape: [2] },
    c: { data: new Float64Array(), shape: [3, 0] },
  });
  expect(readBack([file], '{k: [v.dtype.name, v] for k, v in np.load(file).items()}')).toEqual([
    {
      a: [
        'float32',
        [
          [
            [1.5, -2],
            [3, 4],
          ],
        ],
      ],
      b: ['uint8', [0, 1]],
      c: ['float64', [[], [], []]],
    },
  ]);
});

independent('NumPy unrolls a COCO mask by the published rule', () => {
  const unrolled = `[np.repeat(np.arange(len(s['counts'])) % 2, s['counts']).reshape(s['size'], order='F').ravel()
    for s in [json.load(file)['annotations'][0]['segmentation']]]`;
  expect(readBack([writeCoco(ring, 'a.png')], unrolled)).toEqual([[[...ring.data]]]);
});

test('a JPEG that is too wide for its encoder is refused with a remedy', async () => {
  const wide = (width) => writeJpeg({ width, height: 1, planes: [new Uint8Array(width)] });
  await expect(wide(65_520)).rejects.toThrow(/at most 65,500 pixels .+ Export it as PNG/);
  expect((await readImage(await wide(65_500), { name: '' })).width).toBe(65_500);
});

test.each([
  [65_536, 0],
  [4100, 2 ** 20],
])('a zip of %i files of %i bytes is refused', (count, length) => {
  const content = new Uint8Array(length);
  const files = Object.fromEntries(Array.from({ length: count }, (_, i) => [i, content]));
  expect(() => writeZip(files)).toThrow('too much for one zip');
});
