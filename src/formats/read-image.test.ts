import { describe, expect, test, vi } from 'vitest';
import { largestError, variant, variants } from '../testing/variants/index.ts';
import { bytesOf, concatenate, textBytes, viewOf } from './bytes.ts';
import { checkFileSize } from './limits.ts';
import { joinPng, splitPng } from './png-chunks.ts';
import { readImage } from './read-image.ts';
import { writeNpy } from './write/npy.ts';
import { writePng } from './write/png.ts';

const read = (bytes, frame = 0) => readImage(bytes, { name: 'file', frame });
const copyOf = (name) => variant(name).bytes.slice();
const indexOf = (bytes, text) => Buffer.from(bytes).indexOf(text, 0, 'latin1');

describe('files written by other encoders', () => {
  test.each(variants.filter(({ refusal, labels }) => !refusal && !labels))(
    '$name',
    async (expected) => {
      const { bytes, width, height, frames, tolerance, facts } = expected;
      const untouched = bytes.slice();
      for (const [frame, truth] of frames.entries()) {
        const image = await read(bytes, frame);
        expect(image).toMatchObject({ width, height, frame, frameCount: frames.length, ...facts });
        expect(largestError(image, truth)).toBeLessThanOrEqual(tolerance);
        expect(image.window[0]).toBeLessThan(image.window[1]);
      }
      expect(Buffer.compare(bytes, untouched)).toBe(0);
    },
  );

  test.each(variants.filter(({ refusal }) => refusal))(
    '$name is refused with its format and the cause',
    async ({ bytes, refusal }) => {
      await expect(read(bytes)).rejects.toThrow(/^file cannot be read as \w+\. .+\. [A-Z].+\.$/);
      await expect(read(bytes)).rejects.toThrow(refusal);
    },
  );
});

describe('pixel values', () => {
  test('a pixel with alpha 1 keeps its colour', async () => {
    const planes = [201, 102, 53, 1].map((value) => Uint8Array.of(value));
    const { channels, alpha } = await read(writePng({ width: 1, height: 1, planes }));
    expect([...channels.map(({ values }) => values), alpha]).toEqual(planes);
  });

  test('the faintest 16-bit alpha is not taken for none', async () => {
    const planes = [Uint16Array.of(5, 6), Uint16Array.of(1, 0)];
    expect((await read(writePng({ width: 2, height: 1, planes }))).alpha).toEqual(
      Uint8Array.of(1, 0),
    );
  });

  test('equal red, green and blue are one channel', async () => {
    const values = Uint8Array.of(3, 90);
    const image = await read(writePng({ width: 2, height: 1, planes: [values, values, values] }));
    expect(image.channels).toEqual([{ name: 'grey', values }]);
  });

  test('a colour profile and a conversion from CMYK are reported', async () => {
    expect((await read(copyOf('profile.jpg'))).notes).toEqual([
      expect.stringMatching(/not applied/),
    ]);
    for (const name of ['cmyk.jpg', 'CMYK.tif']) {
      expect((await read(copyOf(name))).notes).toEqual([
        expect.stringMatching(/CMYK was converted/),
      ]);
    }
    expect((await read(copyOf('grey.jpg'))).notes).toEqual([]);
  });

  test('a frame that is not there is refused with the choice', async () => {
    await expect(read(copyOf('pages.tif'), 3)).rejects.toThrow('Choose one from 1 to 3.');
    await expect(read(copyOf('grey.jpg'), 1)).rejects.toThrow('It holds only one.');
  });
});

describe('the first window', () => {
  const windowOf = async (data) => (await read(writeNpy({ data, shape: [1, data.length] }))).window;

  test('saturated pixels show as white without darkening 12-bit data', async () => {
    const [black, white] = await windowOf(
      new Uint16Array(4000).map((_, i) => (i % 10 ? i : 65535)),
    );
    expect(black).toBeLessThan(10);
    expect(white).toBeGreaterThan(3990);
    expect(white).toBeLessThan(4000);
  });

  test('a few hot pixels do not set it', async () => {
    const data = new Float32Array(5000).map((_, i) => (i === 9 ? 1e9 : i % 100));
    expect(await windowOf(data)).toEqual([0, 99]);
  });

  test('8 bits show as they are, unless that would be black', async () => {
    expect(await windowOf(Uint8Array.of(40, 90))).toEqual([0, 255]);
    expect(await windowOf(Uint8Array.of(0, 1, 3))).toEqual([0, 3]);
  });
});

describe('what is not an image', () => {
  test.each([
    ['', 'it is empty'],
    ['a,b\n1,2\n', 'in text format'],
    ['%PDF-1.7\n', 'in PDF format'],
    ['\x01\x02\x03\x04', 'in no known format'],
  ])('%j', async (text, cause) => {
    await expect(read(textBytes(text))).rejects.toThrow(cause);
  });
});

describe('a size beyond the limit is refused from the header', () => {
  const patched = (name, change) => {
    const bytes = copyOf(name);
    change(viewOf(bytes), (text) => indexOf(bytes, text));
    return bytes;
  };
  const both = bytesOf(Uint16Array.of(16000, 16000));
  const huge = {
    PNG: () => {
      const chunks = splitPng(copyOf('rgba.png'));
      [0, 4].forEach((offset) => viewOf(chunks[0].data).setUint32(offset, 16000));
      return joinPng(chunks);
    },
    JPEG: () =>
      patched('grey.jpg', (view, at) => view.setUint32(at('\xff\xc0') + 5, 16000 * 65537)),
    WebP: () => patched('lossy.webp', (view) => view.setUint32(26, 16000 * 65537, true)),
    GIF: () => concatenate([textBytes('GIF89a'), both, copyOf('bilevel.gif').subarray(10)]),
    BMP: () => patched('RGB.bmp', (view) => [18, 22].map((at) => view.setUint32(at, 16000, true))),
    TIFF: () => patched('u1.tif', (view) => [18, 30].map((at) => view.setUint32(at, 16000, true))),
    AVIF: () =>
      patched('lossless.avif', (view, at) =>
        [8, 12].map((n) => view.setUint32(at('ispe') + n, 16000)),
      ),
    DICOM: () =>
      patched('u8.dcm', (view, at) =>
        ['\x10', '\x11'].map((element) => view.setUint16(at(`(\0${element}\0US`) + 8, 16000, true)),
      ),
  };

  test.each(Object.keys(huge))('%s', async (format) => {
    await expect(read(huge[format]())).rejects.toThrow(
      `as ${format}. It is 16000 × 16000 pixels, above the limit of 110 megapixels`,
    );
  });

  test('a file', () => {
    expect(() => checkFileSize('big.tif', 3 * 2 ** 30)).toThrow('3,072 MB, above the limit');
  });
});

test('no codec prints, whether its file is whole or cut short', async () => {
  const spies = ['log', 'info', 'warn', 'error'].map((method) => vi.spyOn(console, method));
  for (const name of [
    'grey.jpg',
    'lossy.webp',
    'alpha.avif',
    'rgb.heic',
    'u8-jpeg-2000.dcm',
    'u8-jpeg-ls.dcm',
  ]) {
    const bytes = copyOf(name);
    await read(bytes);
    await expect(read(bytes.subarray(0, -40))).rejects.toThrow('damaged or cut short');
  }
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  expect(process.exitCode).toBeFalsy();
});
