import { describe, expect, test } from 'vitest';
import { hasData, readData } from '../../testing/data.ts';
import { hasPython, python } from '../../testing/python.ts';
import { variant } from '../../testing/variants/index.ts';
import { bytesOf, concatenate, textBytes } from '../bytes.ts';
import { shownLevels } from '../display.ts';
import { openImageFile, readImage } from '../read-image.ts';

const read = (bytes, frame = undefined) => readImage(bytes, { name: 'file', frame });
const valuesOf = ({ channels }) => channels.map(({ values }) => [...values]);
const validIn = ({ alpha, width, height }) =>
  Array.from({ length: width * height }, (_, i) => alpha?.[i] !== 0);
const shown = (image) => shownLevels(valuesOf(image), image).map((levels) => [...levels]);

describe.skipIf(!hasData)('files that were once misread', () => {
  const open = (name, frame = undefined) => read(readData(`faults/images/${name}`), frame);

  test.each([
    ...[
      'imagej-lut.tif',
      'plain.pgm',
      'binary.pgm',
      'long-integers.dcm',
      'grey.nii',
      'grey.nrrd',
    ].map((name) => [name, 'grey.expected.png']),
    ['imagej-signed.tif', 'imagej-signed.expected.npy'],
    ['five-channels.npy', 'five-channels.expected.png', 2],
    ['four-channels.tif', 'four-channels.expected.npy'],
    ['four-unspecified.tif', 'four-channels.expected.npy'],
  ])('%s has the values of %s', async (name, truth, frame = undefined) => {
    const image = await open(name, frame);
    expect([valuesOf(image), image.alpha]).toEqual([valuesOf(await open(truth)), undefined]);
  });

  test.each([
    ['padding.dcm', 'padding'],
    ['padding-range.dcm', 'padding'],
    ['nodata.tif', 'both'],
  ])('%s has the region %s', async (name, truth) => {
    const [region] = valuesOf(await open(`${truth}.expected.png`));
    expect(validIn(await open(name))).toEqual(region.map(Boolean));
  });

  test.each(['voi-lut', 'sigmoid', 'inverse'])('%s.dcm is shown as it asks', async (name) => {
    const [levels] = shown(await open(`${name}.dcm`));
    const [truth] = valuesOf(await open(`${name}.expected.png`));
    expect(Math.max(...levels.map((level, i) => Math.abs(level - truth[i])))).toBeLessThan(2);
  });
});

describe.skipIf(!hasPython)('TIFF', () => {
  const written =
    hasPython &&
    python(`
import io
def tiff(values, dtype, nodata=None, **options):
    file = io.BytesIO()
    tags = [(42113, 's', 0, nodata)] if nodata else []
    tifffile.imwrite(file, np.array([values], dtype), extratags=tags, metadata=None, **options)
    return file.getvalue().hex()
def imagej(lines): return dict(description='ImageJ=1.53t\\n' + lines)
ramp = np.array([np.arange(256), np.zeros(256), np.arange(256)[::-1]], 'u2') * 257
rgb = dict(photometric='rgb')
masked = io.BytesIO()
with tifffile.TiffWriter(masked) as writer:
    writer.write(np.array([[5, 6, 7]], 'u1'), metadata=None)
    writer.write(np.array([[1, 0, 1]], bool), subfiletype=4, photometric=4, metadata=None)
result = dict(
    fraction=tiff([1, -9999.9, 3], 'f4', '-9999.9', byteorder='>'),
    extreme=tiff([1, np.finfo('f4').min, 3], 'f4', '-3.40282e+38'),
    half=tiff([1, -9999, 3], 'f2', '-9999'),
    whole=tiff([1, 65535, 3], 'u2', ' 65535.0 '),
    colour=tiff([[0, 9, 9], [0, 0, 0], [9, 9, 0]], 'u1', '0', **rgb),
    masked=masked.getvalue().hex(),
    cutOut=tiff([[1, 2, 3, 255], [1, 2, 3, 0], [1, 2, 3, 9]], 'u1', **rgb),
    impossible=tiff([241, 0, 3], 'u1', '-9999'),
    bands=tiff([[1, 2, 3, 4, 5], [6, -1, 8, 9, 10]], 'i2', '-1', photometric='minisblack', planarconfig='contig'),
    premultiplied=tiff([[100, 200, 300, 13107], [7, 8, 9, 65535]], 'u2', extrasamples=[1], **rgb),
    calibrated=tiff([0, 8, 40], 'u2', **imagej('cf=0\\nc0=-3.5E2\\nc1=0.25\\nmin=4\\nmax=20')),
    curved=tiff([0, 8, 40], 'u2', **imagej('cf=4\\nc0=2\\nc1=3')),
    lut=tiff([0, 8, 255], 'u1', colormap=ramp, **imagej('')),
    palette=tiff([0, 8, 255], 'u1', colormap=ramp))`);
  const bytes = (name) => new Uint8Array(Buffer.from(written[name], 'hex'));
  const open = (name) => read(bytes(name));

  test.each(['fraction', 'extreme', 'half', 'whole', 'colour', 'masked', 'cutOut'])(
    'the invalid pixel of %s is left out, with a note, and does not set the window',
    async (name) => {
      const image = await open(name);
      expect(validIn(image)).toEqual([true, false, true]);
      expect(image.notes.join()).toContain('1 pixel was left out');
      expect(image.window.every((end) => end >= 0 && end <= 255)).toBe(true);
    },
  );

  test('a nodata value that the samples cannot hold leaves nothing out', async () => {
    expect(await open('impossible')).toMatchObject({ notes: [] });
  });

  test('each band has its own holes', async () => {
    const { frames } = await (await openImageFile(bytes('bands'), 'file')).readFrames([4, 1]);
    expect(frames.map(valuesOf)).toEqual([[[5, 10]], [[2, -1]]]);
    expect(frames.map(({ alpha }) => alpha)).toEqual([undefined, Uint8Array.of(255, 0)]);
  });

  test('premultiplied colours are restored', async () => {
    expect(valuesOf(await open('premultiplied')).flat()).toEqual([500, 7, 1000, 8, 1500, 9]);
  });

  test('ImageJ’s straight calibration is applied, to its window too, and a curve is reported', async () => {
    const image = await open('calibrated');
    expect([valuesOf(image), image.window]).toEqual([[[-350, -348, -340]], [-349, -345]]);
    expect((await open('curved')).notes.join()).toContain('is not applied');
  });

  test('ImageJ’s palette only colours the display, and another’s is the values', async () => {
    const image = await open('lut');
    expect(valuesOf(image)).toEqual([[0, 8, 255]]);
    expect(shown(image)).toEqual(valuesOf(await open('palette')));
  });
});

describe('DICOM', () => {
  const UNDEFINED = 0xffffffff;
  const shorts = (...values) => bytesOf(Uint16Array.from(values));
  const long = (value) => bytesOf(Uint32Array.of(value));
  const marker = (code, length = 0) => concatenate([shorts(0xfffe, code), long(length)]);
  function element(tag, type, value, length = undefined) {
    const data =
      typeof value === 'string'
        ? textBytes(value.padEnd(value.length + (value.length % 2)))
        : value;
    const size = length ?? data.length;
    const head = /^(O.|SQ|SV|UV|UN)$/.test(type) ? [shorts(0), long(size)] : [shorts(size)];
    return concatenate([shorts(tag >>> 16, tag), textBytes(type), ...head, data]);
  }
  const sequence = (tag, type, ...items) =>
    element(
      tag,
      type,
      concatenate([marker(0xe000, UNDEFINED), ...items, marker(0xe00d), marker(0xe0dd)]),
      UNDEFINED,
    );
  /** One row of signed 16-bit pixels. */
  const dicom = (pixels, ...elements) =>
    read(
      concatenate([
        element(0x00080016, 'UI', '1.2'),
        ...[
          [0x10, 1],
          [0x11, pixels.length],
          [0x100, 16],
          [0x103, 1],
        ].map(([tag, value]) => element(0x280000 + tag, 'US', shorts(value))),
        ...elements,
        element(0x7fe00010, 'OW', shorts(...pixels)),
      ]),
    );

  test('padding is a range of stored values, signed as the pixels are, in either order', async () => {
    const image = await dicom(
      [-2001, -2000, -1990, -1989, -966],
      element(0x00280120, 'US', shorts(-1990)),
      element(0x00280121, 'US', shorts(-2000)),
      element(0x00281052, 'DS', '-1024'),
    );
    expect(validIn(image)).toEqual([true, false, false, true, true]);
  });

  test('64-bit elements are passed over at any depth, and after a sequence of unknown type', async () => {
    const wide = (type) => element(0x00720082, type, new Uint8Array(16).fill(85));
    const untyped = concatenate([shorts(0x29, 0x1001), long(4), textBytes('UVUV')]);
    const image = await dicom(
      [3, 4],
      sequence(0x00291000, 'UN', untyped),
      sequence(0x00400275, 'SQ', wide('SV'), sequence(0x00400008, 'SQ', wide('UV'))),
      wide('UV'),
    );
    expect(valuesOf(image)).toEqual([[3, 4]]);
  });

  test('a VOI table starts at its first value and ends at its own depth', async () => {
    const table = sequence(
      0x00283010,
      'SQ',
      element(0x00283002, 'US', shorts(3, -1, 10)),
      element(0x00283006, 'OW', shorts(0, 341, 1023)),
    );
    const inverse = [
      element(0x00280004, 'CS', 'MONOCHROME1'),
      element(0x20500020, 'CS', 'INVERSE'),
    ];
    expect(shown(await dicom([-9, -1, 0, 1, 9], table))).toEqual([[0, 0, 85, 255, 255]]);
    expect(shown(await dicom([-1, 0, 1], table, ...inverse))).toEqual([[255, 170, 0]]);
  });

  test.each([
    [0x00280034, 'IS', '2\\1', 'twice as tall as wide'],
    [0x00280030, 'DS', '0.2\\0.3', '1.5 times as wide as tall'],
    [0x00280030, 'DS', '0.1430\\0.1431', undefined],
  ])('the shape of pixels in %i, %s %s, is noted', async (tag, type, value, shape) => {
    const { notes } = await dicom([1, 2], element(tag, type, value));
    expect(notes).toEqual(shape ? [expect.stringContaining(shape)] : []);
  });
});

describe('photos', () => {
  const indexOf = (bytes, text) => Buffer.from(bytes).indexOf(text, 0, 'latin1');
  const cutOut = (bytes, start, end) =>
    concatenate([bytes.subarray(0, start), bytes.subarray(end)]);

  test.each([
    ['a later JFIF version', (bytes) => bytes.with(indexOf(bytes, 'JFIF') + 5, 2)],
    ['an empty range in the scan', (bytes) => bytes.with(indexOf(bytes, '\xff\xda') + 8, 0)],
    [
      'stray bytes in the header',
      (bytes) => concatenate([bytes.subarray(0, 20), Uint8Array.of(1, 2), bytes.subarray(20)]),
    ],
  ])('%s is harmless in a JPEG, and hides no damage', async (_, spoil) => {
    const { bytes } = variant('grey.jpg');
    expect(await read(spoil(bytes))).toEqual(await read(bytes));
    const cut = cutOut(bytes, indexOf(bytes, '\xff\xda') + 14, -2);
    const outcomes = [cut, spoil(cut)].map((file) =>
      read(file).then(({ notes }) => notes[0], String),
    );
    const [plain, spoilt] = await Promise.all(outcomes);
    expect(plain).toMatch(/damaged/);
    expect(spoilt).toBe(plain);
  });

  test('a CMYK JPEG needs no Adobe marker', async () => {
    const { bytes } = variant('cmyk.jpg');
    const start = indexOf(bytes, 'Adobe') - 4;
    const image = await read(cutOut(bytes, start, start + 16));
    expect(valuesOf(image)).toEqual(valuesOf(await read(bytes)));
    expect(image.notes.join()).toContain('which way its inks run');
  });

  test.each(['alpha.avif', '10-bit.avif', 'cropped.avif'])('%s needs no pixi', async (name) => {
    const { bytes } = variant(name);
    const text = Buffer.from(bytes).toString('latin1');
    expect(text).toContain('pixi');
    expect(await read(textBytes(text.replaceAll('pixi', 'skip')))).toEqual(await read(bytes));
  });
});
