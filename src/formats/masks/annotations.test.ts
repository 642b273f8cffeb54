import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ANNOTATION_WRITERS, json, segmentation } from '../../testing/annotations.ts';
import { anyMask, drawn } from '../../testing/masks.ts';
import { textBytes, viewOf } from '../bytes.ts';
import { regionOf } from '../mask-file.ts';
import { readMask } from '../read-mask.ts';
import { writeRoi } from '../write/roi.ts';
import { writeZip } from '../zip.ts';

const IMAGE = { width: 4, height: 2, name: 'a.png' };
const read = (bytes, image = {}) =>
  readMask(bytes, { name: 'mask', image: { ...IMAGE, ...image } });
const regionIn = async (bytes, image = {}) =>
  regionOf(await read(bytes, image), { ...IMAGE, ...image });
const namesIn = async (bytes, image?) => (await read(bytes, image)).labels.map(({ name }) => name);

test.each(Object.entries(ANNOTATION_WRITERS))('any mask is read back from %s', async (_, write) => {
  await fc.assert(
    fc.asyncProperty(
      anyMask.filter(({ data }) => data.includes(1)),
      async (mask) => {
        expect(await regionIn(write(mask), mask)).toEqual(mask);
      },
    ),
    { numRuns: 40 },
  );
});

test('a YOLO box is a centre and a size, with or without a confidence; pixels are refused', async () => {
  expect(await regionIn(textBytes('0 0.5 0.25 0.5 0.5 0.93'))).toEqual(drawn('.##.', '....'));
  await expect(read(textBytes('0 1 1 3 1 3 2'))).rejects.toThrow('Line 1 is not a class');
});

describe('a CSV of run lengths', () => {
  const table = textBytes(
    'ImageId_ClassId,EncodedPixels\na.png_1,1 2\na.png_2,\na.png_4,8 1\nb.png_1,3 3\n',
  );

  test('goes down the columns with a warning, or along the rows if told to', async () => {
    expect(await regionIn(table)).toEqual(drawn('#...', '#..#'));
    expect(await namesIn(table)).toEqual(['Class 1', 'Class 4']);
    expect((await read(table)).notes).toEqual([expect.stringContaining('(--mask-order rows)')]);
    expect(await regionIn(table, { runOrder: 'rows' })).toEqual(drawn('##..', '...#'));
    expect((await read(table, { runOrder: 'rows' })).notes).toEqual([]);
  });

  test.each([
    ['img,rle_mask\na,7 3', 'ends beyond'],
    ['id,pixels\na,2 3 1 2', 'overlap'],
    ['id,rle\na,0 3', 'from 1'],
    ['id,rle,width,height\na,1 3,60000,60000', 'limit'],
  ])('refuses %j', (text, cause) => expect(read(textBytes(text))).rejects.toThrow(cause));
});

describe('Label Studio', () => {
  const size = { original_width: 4, original_height: 2 };
  const box = (x, rest = {}) => ({
    x,
    y: 0,
    width: 25,
    height: 100,
    rectanglelabels: ['Lung'],
    ...rest,
  });
  const annotation = (value, rest = {}) => ({ result: [{ ...size, value }], ...rest });

  test('a box turns about its corner, in pixels', async () => {
    const turned = { ...size, ...box(75, { rotation: 90 }) };
    const minimal = json([
      { image: '/data/local-files/?d=scans%2Fa.png', id: 1, annotator: 1, tag: [turned] },
    ]);
    expect(await regionIn(minimal)).toEqual(drawn('.##.', '....'));
  });

  test('the last annotation that was not skipped is used, and the others can be chosen', async () => {
    const annotations = [
      annotation(box(0)),
      annotation(box(25)),
      annotation(box(50), { was_cancelled: true }),
    ];
    const tasks = json([
      { data: { image: '/data/upload/3/00ff00ff-b.png' }, annotations: [annotation(box(75))] },
      { data: { image: '/data/upload/3/00ff00aa-a.png' }, annotations },
    ]);
    expect(await regionIn(tasks)).toEqual(drawn('.#..', '.#..'));
    expect(await namesIn(tasks)).toEqual(['Lung (annotation 1)', 'Lung']);
    expect((await read(tasks)).notes).toEqual([expect.stringContaining('(--mask-label)')]);
  });
});

test('a VIA project names an image in either Unicode form, and its ellipse is turned', async () => {
  const shape_attributes = { name: 'ellipse', cx: 2, cy: 0.5, rx: 0.6, ry: 1, theta: Math.PI / 2 };
  const regions = {
    0: { shape_attributes, region_attributes: { kind: { cell: true, dust: false } } },
  };
  const project = json({
    _via_img_metadata: {
      a: { filename: 'b.png', regions: [] },
      b: { filename: 'e\u0301.png', regions },
    },
  });
  expect(await regionIn(project, { name: '\u00e9.png' })).toEqual(drawn('.##.', '....'));
  expect(await namesIn(project, { name: '\u00e9.png' })).toEqual(['cell']);
});

test('GeoJSON in map coordinates is refused', async () => {
  const coordinates = [
    [
      [-70, 40],
      [-71, 40],
      [-71, 41],
    ],
  ];
  await expect(read(json({ type: 'Polygon', coordinates }))).rejects.toThrow('reaches beyond');
});

describe('on a stack, only the shapes of the frame are used', () => {
  const [left, middle, right] = ['#...', '.#..', '...#'].map((row) => drawn(row, row));
  const second = { frame: 1, frameCount: 3 };

  test('of a DICOM segmentation', async () => {
    const bytes = segmentation([
      { mask: left, segment: 1, slice: 1 },
      { mask: middle, segment: 1, slice: 2 },
      { mask: right, segment: 2, slice: 2 },
    ]);
    expect(await regionIn(bytes, second)).toEqual(drawn('.#.#', '.#.#'));
    expect(await namesIn(bytes, second)).toEqual(['Liver', 'Spleen']);
    await expect(read(bytes, { ...second, frame: 2 })).rejects.toThrow('None of its segments');
  });

  test('of a set of ROIs, by slice or by place in a hyperstack', async () => {
    const placed = (mask, offset, position) => {
      const roi = writeRoi(mask);
      viewOf(roi).setUint32(offset(viewOf(roi).getUint32(60)), position);
      return roi;
    };
    for (const offset of [() => 56, (header) => header + 8, (header) => header + 12]) {
      const set = writeZip({
        'a.roi': placed(left, offset, 1),
        'b.roi': placed(middle, offset, 2),
        'c.roi': writeRoi(right),
      });
      expect(await regionIn(set, second)).toEqual(drawn('.#.#', '.#.#'));
      expect((await read(set)).notes).toEqual([expect.stringContaining('2 slices are all used')]);
    }
  });
});
