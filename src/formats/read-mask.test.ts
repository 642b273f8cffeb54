import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countPixels, maskBounds } from '../region/mask.ts';
import { json } from '../testing/annotations.ts';
import { dataPath, hasData, readData } from '../testing/data.ts';
import { anyMask, dice, drawn } from '../testing/masks.ts';
import { variant, variants } from '../testing/variants/index.ts';
import { regionOf } from './mask-file.ts';
import { readMask } from './read-mask.ts';
import { writeCoco } from './write/coco.ts';
import { writeNpy } from './write/npy.ts';
import { writeMaskPng } from './write/png.ts';
import { writeRoi } from './write/roi.ts';
import { writeZip } from './zip.ts';

const read = (bytes, image) => readMask(bytes, { name: 'mask', image });
const regionIn = async (bytes, image, choice?) => regionOf(await read(bytes, image), image, choice);
const SMALL = { width: 5, height: 4 };
const RING = drawn('.###.', '.#.#.', '.###.', '....#');

describe('masks saved as images', () => {
  test.each(variants.filter(({ labels }) => labels))('$name', async (expected) => {
    const file = await read(expected.bytes, expected);
    const wrong = regionOf(file, expected).data.filter((bit, i) => bit !== expected.frames[0][i]);
    expect(wrong.length).toBeLessThanOrEqual(expected.tolerance);
    expect(file.labels.filter(({ omitted }) => !omitted)).toHaveLength(expected.labels);
  });

  test('labels can be chosen', async () => {
    const bytes = writeNpy({ data: Uint8Array.of(0, 7, 2, 2), shape: [2, 2] });
    const size = { width: 2, height: 2 };
    expect((await read(bytes, size)).labels).toMatchObject([
      { name: 'Label 2', pixels: 2 },
      { name: 'Label 7', pixels: 1 },
    ]);
    expect(await regionIn(bytes, size, { labels: [1] })).toEqual(drawn('.#', '..'));
  });

  test('a threshold is reported', async () => {
    const { bytes, ...size } = variant('mask-ringing.jpg');
    expect((await read(bytes, size)).notes).toEqual([expect.stringContaining('from 127.5 up')]);
  });

  test('a stack of masks follows the frame of a stack of images', async () => {
    const masks = [RING, drawn('#....', '.....', '.....', '.....')];
    const data = Uint8Array.from(masks.flatMap((mask) => [...mask.data]));
    const bytes = writeNpy({ data, shape: [2, 4, 5] });
    expect(await regionIn(bytes, { ...SMALL, frame: 1, frameCount: 2 })).toEqual(masks[1]);
    expect((await read(bytes, SMALL)).notes).toEqual(["Frame 1 of the mask's 2 was read."]);
  });

  test('another size is refused with both sizes, or scaled on request', async () => {
    const [bytes, image] = [writeMaskPng(drawn('#.')), { width: 4, height: 2 }];
    await expect(regionIn(bytes, image)).rejects.toThrow('is 2 × 1 pixels, but the image is 4 × 2');
    expect(await regionIn(bytes, image, { scale: true })).toEqual(drawn('##..', '##..'));
  });

  test('an empty mask is refused', async () => {
    await expect(read(writeMaskPng(drawn('..')), SMALL)).rejects.toThrow('is empty');
  });
});

test.each([
  ['PNG', writeMaskPng],
  ['COCO', (mask) => writeCoco(mask, 'image.png')],
  ['an ImageJ ROI', writeRoi],
])('any mask survives being saved as %s', async (_, write) => {
  const filled = anyMask.filter(({ data }) => data.includes(1));
  await fc.assert(
    fc.asyncProperty(filled, async (mask) => {
      expect(await regionIn(write(mask), mask)).toEqual(mask);
    }),
  );
});

describe('COCO', () => {
  test('run lengths go down the columns, and keep a hole', () => {
    const { annotations } = JSON.parse(new TextDecoder().decode(writeCoco(RING, 'a.png')));
    expect(annotations).toMatchObject([
      {
        area: 9,
        bbox: [1, 0, 4, 4],
        segmentation: { size: [4, 5], counts: [4, 3, 1, 1, 1, 1, 1, 3, 4, 1] },
      },
    ]);
  });

  test('packed run lengths hold differences, signs and long numbers', async () => {
    // 40, 3, 2, then 1 and 4, which are stored as 1 - 3 and 4 - 2.
    const mask = await regionIn(json({ size: [1, 50], counts: 'X132N2' }), {
      width: 50,
      height: 1,
    });
    expect(mask).toEqual(drawn(`${'.'.repeat(40)}###..#....`));
  });

  const dataSet = json({
    images: ['a.jpg', 'train/b.jpg'].map((file_name, id) => ({ id, file_name, ...SMALL })),
    categories: [{ id: 4, name: 'lung' }],
    annotations: [
      { image_id: 0, category_id: 4, segmentation: [[0, 0, 2, 0, 2, 1, 0, 1]] },
      { image_id: 1, category_id: 4, segmentation: [[1, 1, 4, 1, 4, 3, 1, 3]] },
    ],
  });

  test('the image’s name picks its annotations', async () => {
    const mask = await regionIn(dataSet, { ...SMALL, name: 'b.png' });
    expect(mask).toEqual(drawn('.....', '.###.', '.###.', '.....'));
    await expect(read(dataSet, { ...SMALL, name: 'c.png' })).rejects.toThrow(
      'None of its 2 images',
    );
  });

  test('run lengths that miss the size, a huge size and other JSON are refused', async () => {
    await expect(read(json({ size: [4, 5], counts: [3, 3] }), SMALL)).rejects.toThrow(
      'do not add up',
    );
    await expect(read(json({ size: [6e4, 6e4], counts: [36e8] }), SMALL)).rejects.toThrow('limit');
    await expect(read(json({ name: 'x' }), SMALL)).rejects.toThrow('of no known tool');
  });
});

test('LabelMe shapes are drawn, with background as a hole and lines left out', async () => {
  const shape = (label, shape_type, ...points) => ({ label, shape_type, points });
  const shapes = [
    shape('ring', 'rectangle', [3.9, 2.2], [1, 0]),
    shape('_background_', 'polygon', [2, 1], [2.9, 1], [2.9, 1.9]),
    shape('dot', 'rectangle', [4.5, 3.5], [4.6, 3.9]),
    shape('ruler', 'line', [0, 0], [4, 4]),
  ];
  const file = await read(json({ shapes, imageWidth: 5, imageHeight: 4 }), SMALL);
  expect(file.labels.map(({ name }) => name)).toEqual(['ring', 'dot']);
  expect(file.notes).toEqual(['1 of 4 shapes are lines or points, and were left out.']);
  expect(regionOf(file, SMALL)).toEqual(RING);
});

test('an archive of ROIs beyond the limit is refused from its directory', async () => {
  const bytes = writeZip({ 'a.roi': writeRoi(RING) });
  const directory = Buffer.from(bytes).indexOf('PK\x01\x02');
  new DataView(bytes.buffer).setUint32(directory + 24, 2 ** 30, true);
  await expect(read(bytes, SMALL)).rejects.toThrow(
    'unpacks to 1,024 MB, above the limit of 200 MB',
  );
});

describe.skipIf(!hasData)('public annotation files', () => {
  const canvas = { width: 600, height: 600 };
  const roi = (name) => regionIn(readData(`formats/roi/${name}`), canvas);

  test.each(['normal_2c35005f', 'covid_0a7faa2a'])(
    'the COCO lungs of %s are its PNG mask',
    async (id) => {
      const image = { width: 2000, height: 2000, name: `hannover2000_${id}.jpg` };
      const outlined = await regionIn(readData('formats/coco/lungs_coco.json'), image);
      const painted = await regionIn(readData(`xray/hannover2000_${id}_mask.png`), image);
      expect(dice(outlined, painted)).toBeGreaterThan(0.99);
    },
  );

  test('each LabelMe polygon has the pixels that Pillow 9.4 fills', async () => {
    const bytes = readData('formats/labelme/apc2016_obj3.json');
    const { shapes, imageWidth, imageHeight } = JSON.parse(new TextDecoder().decode(bytes));
    const { labels } = await read(bytes, { width: imageWidth, height: imageHeight });
    expect(labels).toHaveLength(4);
    [620641, 71009, 35925, 23017].forEach((pixels, i) => {
      expect(labels[i].name).toBe(shapes[i].label);
      expect(Math.abs(labels[i].pixels - pixels)).toBeLessThanOrEqual(3);
    });
  });

  test('each ImageJ area fills the bounds that ImageJ recorded; lines and points are refused', async () => {
    const names = readdirSync(dataPath('formats/roi')).filter((name) => name.endsWith('.roi'));
    expect(names).toHaveLength(23);
    for (const name of names) {
      if (/line|point/.test(name)) {
        await expect(roi(name), name).rejects.toThrow('only lines or points');
        continue;
      }
      const header = Buffer.from(readData(`formats/roi/${name}`));
      const recorded = [8, 10, 12, 14].map((offset) => Math.max(0, header.readInt16BE(offset)));
      const { x, y, width, height } = maskBounds(await roi(name));
      [y, x, y + height, x + width].forEach((edge, i) => {
        expect(Math.abs(edge - recorded[i]), name).toBeLessThanOrEqual(2);
      });
    }
  });

  test('a composite ROI keeps its hole, and a set has a label for each area', async () => {
    const frame = await roi('composite-rect-in-rect.roi');
    const { width, height } = maskBounds(frame);
    expect(countPixels(frame)).toBeLessThan(width * height);
    const { labels } = await read(readData('formats/roi/derived_RoiSet.zip'), canvas);
    expect(labels.length).toBeGreaterThan(1);
    for (const { name, pixels } of labels)
      expect(pixels).toBe(countPixels(await roi(`${name}.roi`)));
  });
});
