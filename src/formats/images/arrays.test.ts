import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { variant } from '../../testing/variants/index.ts';
import { concatenate, textBytes, viewOf } from '../bytes.ts';
import { openImageFile, readImage } from '../read-image.ts';
import { sniff } from '../sniff.ts';
import { writeNpy } from '../write/npy.ts';

const read = (bytes, frame = undefined) => readImage(bytes, { name: 'file', frame });
const allValues = async (bytes) => {
  const { frames } = await (await openImageFile(bytes, 'file')).readFrames();
  return frames.flatMap(({ channels }) => [...channels[0].values]);
};

const TYPES = [
  { name: 'Uint8', size: 1, nifti: 2, nrrd: 'unsigned char' },
  { name: 'Int8', size: 1, nifti: 256, nrrd: 'int8' },
  { name: 'Int16', size: 2, nifti: 4, nrrd: 'short' },
  { name: 'Uint16', size: 2, nifti: 512, nrrd: 'ushort' },
  { name: 'Int32', size: 4, nifti: 8, nrrd: 'signed int' },
  { name: 'Float32', size: 4, nifti: 16, nrrd: 'float' },
  { name: 'Float64', size: 8, nifti: 64, nrrd: 'double' },
];

const volumes = fc
  .record({
    type: fc.constantFrom(...TYPES),
    sizes: fc.array(fc.integer({ min: 4, max: 6 }), { minLength: 2, maxLength: 4 }),
    little: fc.boolean(),
    packed: fc.boolean(),
  })
  .map((volume) => {
    const { type, sizes, little } = volume;
    const count = sizes.reduce((product, size) => product * size);
    const data = new Uint8Array(count * type.size);
    const values = Array.from({ length: count }, (_, i) => {
      viewOf(data)[`set${type.name}`](i * type.size, 37.25 * i - 99, little);
      return viewOf(data)[`get${type.name}`](i * type.size, little);
    });
    return { ...volume, data, values };
  });

function nifti({ type, sizes, little, packed, data }, slope = 0, intercept = 0) {
  const header = new Uint8Array(352);
  const view = viewOf(header);
  view.setInt32(0, 348, little);
  [sizes.length, ...sizes].forEach((size, i) => view.setInt16(40 + 2 * i, size, little));
  view.setInt16(70, type.nifti, little);
  [352, slope, intercept].forEach((value, i) => view.setFloat32(108 + 4 * i, value, little));
  header.set(textBytes('n+1'), 344);
  const file = concatenate([header, data]);
  return packed ? gzipSync(file) : file;
}

function nrrd({ type, sizes, little, packed, data }) {
  const header =
    `NRRD0005\r\ntype: ${type.nrrd}\r\ndimension: ${sizes.length}\r\nsizes: ${sizes.join(' ')}\r\n` +
    `endian: ${little ? 'little' : 'big'}\r\nencoding: ${packed ? 'gzip' : 'raw'}\r\n\r\n`;
  return concatenate([textBytes(header), packed ? gzipSync(data) : data]);
}

test('NIfTI gives back any volume, rescaled unless its slope is 0 or NaN', async () => {
  const slopes = fc.constantFrom(0, NaN, 1, -2, 0.25);
  await fc.assert(
    fc.asyncProperty(volumes, slopes, async (volume, slope) => {
      const wanted = volume.values.map((value) => (slope ? value * slope + 7 : value));
      expect(await allValues(nifti(volume, slope, 7))).toEqual(wanted);
    }),
  );
});

test('NRRD gives back any volume', async () => {
  await fc.assert(
    fc.asyncProperty(volumes, async (volume) => {
      expect(await allValues(nrrd(volume))).toEqual(volume.values);
    }),
  );
});

test('a PGM keeps its values, however its lines break and wherever it has comments', async () => {
  const gaps = fc.array(fc.constantFrom(' ', '\n', '\r\n', '\t', ' # 7 8\n', '#x\n'), {
    minLength: 16,
    maxLength: 16,
  });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 65535 }), gaps, async (top, gaps) => {
      const values = Array.from({ length: 12 }, (_, i) => Math.round((top * i) / 11));
      const text = ['P2', 4, 3, top, ...values].map((word, i) => word + gaps[i]).join('');
      const image = await read(textBytes(text));
      expect(image).toMatchObject({ width: 4, height: 3, range: [0, top] });
      expect([...image.channels[0].values]).toEqual(values);
    }),
  );
});

test.each([
  'P1\t3\t4\nP2\t5\t6\n',
  'P2 3 4 5\nP3 5 6 7\n',
  'P1,P2\n1,2\n',
  'P5 P6\n1 2\n',
  'P1 2019 2020\nAda 3 4\n',
  'P5 3 4 5\nP6 5 6 7\n',
])('the table %j is not taken for an image', (text) => {
  expect(sniff(textBytes(text)).kind).toBe('table');
});

describe('a size beyond a limit is refused from the header', () => {
  const bare = { type: TYPES[0], little: true, packed: true, data: new Uint8Array(9) };

  test.each([
    ['NIfTI', nifti({ ...bare, sizes: [16000, 16000] }), 'above the limit of 110 megapixels'],
    ['NIfTI', nifti({ ...bare, sizes: [9000, 9000, 900] }), 'above the limit of 2,000 MB'],
    ['NRRD', nrrd({ ...bare, sizes: [9000, 9000, 900] }), 'above the limit of 2,000 MB'],
    ['Netpbm', textBytes('P5 16000 16000 255 abc'), 'above the limit of 110 megapixels'],
  ])('%s', async (_, bytes, cause) => {
    await expect(read(bytes)).rejects.toThrow(cause);
  });

  test('of all frames together', async () => {
    const file = await openImageFile(nifti({ ...bare, sizes: [1000, 1000, 30, 10] }), 'file');
    expect(file).toMatchObject({ width: 1000, frameCount: 300 });
    expect(file.axes.map(({ name }) => name)).toEqual(['slice', 'time']);
    await expect(file.readFrames()).rejects.toThrow('above the limit of 250 million values');
  });
});

test('a changed byte in a gzipped volume is noticed', async () => {
  const file = nifti({ type: TYPES[0], sizes: [9, 9], little: true, data: new Uint8Array(81) });
  const packed = gzipSync(file, { level: 0 });
  packed[packed.length - 20] = 1;
  await expect(read(packed)).rejects.toThrow('checksum');
});

describe('NumPy', () => {
  const zeros = (shape) => new Uint8Array(shape.reduce((product, size) => product * size));

  test.each([
    [[32, 40, 5], 5],
    [[64, 64, 31], 31],
    [[5, 32, 40], 5],
    [[200, 128, 64], 200],
    [[400, 48, 16], 400],
  ])('the shape %j holds %i frames', async (shape, frameCount) => {
    expect(await read(writeNpy({ data: zeros(shape), shape }))).toMatchObject({ frameCount });
  });

  test('a fourth band is data, and can be chosen alone', async () => {
    const data = new Uint8Array(16).map((_, i) => (i % 4 < 3 ? i : 80 * ((i >> 2) % 2)));
    const band = { name: 'channel 4', values: Uint8Array.of(0, 80, 0, 80) };
    const square = writeNpy({ data, shape: [2, 2, 4] });
    const image = await read(square);
    expect([image.channels[3], image.alpha]).toEqual([band, undefined]);
    expect((await read(square, 3)).channels).toEqual([{ ...band, name: 'grey' }]);
    await expect(read(square, 4)).rejects.toThrow('no channel 5. Choose one from 1 to 4.');
  });
});

test.each(['pages.tif', 'imagej-stack.tif', 'enhanced.dcm', 'stack-last.npy', 'animated.gif'])(
  'the frames of %s are the same together as one by one',
  async (name) => {
    const { bytes, frames } = variant(name);
    const stack = await (await openImageFile(bytes, name)).readFrames();
    expect(stack.frames).toHaveLength(frames.length);
    for (const [index, frame] of stack.frames.entries()) {
      expect(frame.channels).toEqual((await read(bytes, index)).channels);
    }
  },
);
