import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dataPath, hasData, readData } from '../testing/data.ts';
import { hasPython, python } from '../testing/python.ts';
import { bytesOf } from './bytes.ts';
import { extent } from './images/planes.ts';
import { readImage } from './read-image.ts';

const open = (name) => readImage(readData(`formats/${name}`), { name });
const list = (folder, pattern) =>
  hasData ? readdirSync(dataPath(`formats/${folder}`)).filter((name) => pattern.test(name)) : [];
const valuesOf = ({ channels }) => Buffer.concat(channels.map(({ values }) => bytesOf(values)));

function meanOf(values, stride, width, height) {
  let sum = 0;
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) sum += values[y * stride + x];
  return sum / (width * height);
}

function meanDifference(first, second, scale = 1) {
  const [a, b] = [first, second].map(({ channels }) => channels[0].values);
  return a.reduce((sum, value, i) => sum + Math.abs(scale * value - b[i]), 0) / a.length;
}

describe.skipIf(!hasData)('the formats’ public test files', () => {
  const table = hasData ? new TextDecoder().decode(readData('formats/expected.tsv')) : '';
  const rows = table.trim().split('\n').slice(2);

  test.each(rows.map((row) => row.split('\t')))(
    '%s has the listed values',
    async (name, ...cells) => {
      const { width, height, channels } = await open(name);
      const [{ values }] = channels;
      const corner = meanOf(values, width, Math.floor(width / 3), Math.floor(height / 2));
      const found = [...extent([values]), meanOf(values, width, width, height), corner];
      const tolerance = /\.jpg|lossy|alpha|J2KI/.test(name) ? 1 : 1e-6;
      expect([width, height]).toEqual(cells.slice(0, 2).map(Number));
      found.forEach((value, i) =>
        expect(Math.abs(value - Number(cells[2 + i]))).toBeLessThanOrEqual(tolerance),
      );
    },
  );

  test('the nine encodings of a CT slice give one array, with the file’s window', async () => {
    const images = await Promise.all(list('dicom', /^CT_/).map((name) => open(`dicom/${name}`)));
    expect(images).toHaveLength(9);
    for (const image of images) {
      expect(valuesOf(image).equals(valuesOf(images[0]))).toBe(true);
      expect(image.window).toEqual([-160, 239]);
    }
  });

  test('the unlisted TIFFs of one drawing show that drawing', async () => {
    const plain = await open('tiff/shapes_uncompressed.tif');
    expect(meanDifference(await open('tiff/shapes_lzw_12bps.tif'), plain, 255 / 4095)).toBeLessThan(
      0.5,
    );
    expect(meanDifference(await open('tiff/shapes_lzw_predictor3.tif'), plain, 255)).toBeLessThan(
      0.5,
    );
  });

  test.each([
    ['avif/kodim03.avif', { width: 768, height: 512, frameCount: 1 }],
    ['heic/example.heic', { width: 1280, height: 854, frameCount: 2 }],
    ['tiff/color16-lzw.tif', { width: 160, height: 120, range: [0, 65535] }],
    ['tiff/bw1bit.tif', { width: 2, height: 2, range: [0, 255] }],
    ['dicom/derived_RG1_rle.dcm', { inverted: true, range: [0, 32767] }],
  ])('%s opens', async (name, facts) => {
    expect(await open(name)).toMatchObject(facts);
  });

  test('a JPEG that lacks its last blocks opens with a note; one that lacks more does not', async () => {
    const bytes = readData('xray/kermany_normal_IM-0033-0001-0001.jpg');
    const read = (input) => readImage(input, { name: 'chest.jpg' });
    expect((await read(bytes)).notes).toEqual([
      expect.stringContaining('some pixels may be wrong'),
    ]);
    const shortened = Buffer.concat([bytes.subarray(0, -20_000), bytes.subarray(-2)]);
    await expect(read(shortened)).rejects.toThrow('part of the picture is missing');
  });

  describe('PngSuite', () => {
    test('interlaced files equal their plain twins', async () => {
      const names = list('pngsuite', /^(bas|s\d\d)i/);
      expect(names).toHaveLength(33);
      for (const name of names) {
        const plain = `${name.slice(0, 3)}n${name.slice(4)}`;
        expect(await open(`pngsuite/${name}`)).toEqual(await open(`pngsuite/${plain}`));
      }
    });

    test('broken files are refused by name and cause', async () => {
      const names = list('pngsuite', /^x/);
      expect(names).toHaveLength(14);
      for (const name of names) {
        await expect(open(`pngsuite/${name}`)).rejects.toThrow(
          `${name} cannot be read as PNG. It is damaged or cut short: `,
        );
      }
    });

    test.skipIf(!hasPython)('every valid file has the colours that Pillow finds', async () => {
      const names = list('pngsuite', /^[^x].*\.png$/);
      // Pillow keeps only the high byte of 16-bit colour, so that is what is compared.
      const expected = python(`
from PIL import ImageOps
result = []
for path in ${JSON.stringify(names.map((name) => dataPath(`formats/pngsuite/${name}`)))}:
    image = ImageOps.exif_transpose(Image.open(path))
    rgb = np.dstack([np.asarray(image) >> 8] * 3) if image.mode == 'I' else np.asarray(image.convert('RGBA'))[..., :3]
    result.append(np.moveaxis(np.asarray(rgb, 'u1'), 2, 0).tobytes().hex())`);
      expect(expected).toHaveLength(161);
      for (const [i, name] of names.entries()) {
        const { channels, range } = await open(`pngsuite/${name}`);
        const planes = [0, 1, 2].map((c) =>
          Uint8Array.from(channels[c % channels.length].values, (v) =>
            range[1] > 255 ? v >> 8 : v,
          ),
        );
        expect(Buffer.concat(planes).toString('hex') === expected[i], name).toBe(true);
      }
    });
  });
});
