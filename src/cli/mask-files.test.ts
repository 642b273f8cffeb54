import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readImage } from '../formats/read-image.ts';
import { fpca, summaryOf, workAmongExamples } from '../testing/command.ts';
import { dataPath, hasData, readData } from '../testing/data.ts';

workAmongExamples();

let calls = 0;
/** Words that begin with @ are files among the faults. */
async function fit(call) {
  const out = `out-${calls++}`;
  const line = call.replaceAll('@', `${dataPath('faults/images')}/`);
  return { out, ...(await fpca(`fit ${line} --rank 1 --out ${out}`)) };
}

const pixelsIn = async (bytes) =>
  [...(await readImage(new Uint8Array(bytes), { name: '' })).channels[0].values].map(Boolean);
const expected = (name) => pixelsIn(readData(`faults/images/${name}.expected.png`));
const written = (folder) => pixelsIn(readFileSync(`${folder}/mask.png`));

describe.skipIf(!hasData)('masks as other tools save them', () => {
  test.each([
    ['@grey.png --mask @left.png --mask @right.png', 'both'],
    [
      '@grey.png --mask @right.png --mask @left.png --mask @via.json',
      'both',
      'via.json: The region joins',
    ],
    ['@grey.png --mask @background-255.png', 'both', '"Label 255" is left out'],
    ['@grey.png --mask @background-255.png --mask-label 1', 'left'],
    ['@grey.png --mask @background-1.png', 'both', '"Label 1" is left out'],
    ['@grey.png --mask @viridis.png', 'both', '#440154" is left out'],
    ['@grey.png --mask @voc.png', 'both', 'Pascal VOC'],
    ['@grey.dcm --mask @segments.dcm', 'both', '"Left", "Right"'],
    ['@grey.dcm --mask @segments.dcm --mask-label left', 'left'],
    ['@stack.tif --frame 2 --mask @RoiSet.zip', 'RoiSet', 'not on frame 2'],
    ['@grey.png --mask @zero-one.png --mask-label 1', 'left'],
    ['@grey.png --mask @labelme-rectangle.json', 'labelme-rectangle'],
    ['@grey.png --mask @labelme-polygon.json', 'labelme-polygon'],
    ['@grey.png --mask @imagej-diagonal.roi', 'imagej-diagonal'],
    ['@grey.png --mask @imagej-subpixel.roi', 'imagej-subpixel'],
    ['@grey.png --mask @cvat-rotated.json', 'cvat-rotated', 'its box was used'],
    ['@grey.png --mask @label-studio.json', 'both', '"Lung", "Heart"'],
    ['@grey.png --mask @qupath.geojson', 'qupath', '"Tumor", "Stroma"'],
    ['@grey.png --mask @both.nii.gz', 'both'],
    ['@grey.png --mask @both.seg.nrrd', 'both'],
    ['@exif-180.jpg --mask @left.png', 'left', 'EXIF orientation'],
    ['@exif-mirror.jpg --mask @left.png', 'left', '(--mask-orientation stored)'],
    ['@exif-mirror.jpg --mask @left.png --mask-orientation upright', 'left'],
    ['@grey.png --mask @yolo.txt', 'both', '"Class 0", "Class 1"'],
    ['@grey.png --mask @kaggle.csv', 'both', 'down the columns'],
    ['@grey.png --mask @via.json', 'both', '"left", "right"'],
  ])('%s', async (call, region, warning?) => {
    const { out, status } = await fit(call);
    expect(status).toBe(0);
    expect(await written(out)).toEqual(await expected(region));
    const { warnings } = summaryOf(out);
    if (warning) expect(warnings.join('\n')).toContain(warning);
    else expect(warnings).toEqual([]);
  });

  test('a mask that was drawn before the EXIF turn can be turned too', async () => {
    const { out } = await fit('@exif-180.jpg --mask @left.png --mask-orientation stored');
    expect(await written(out)).toEqual((await expected('left')).reverse());
  });

  test.each([
    ['@grey.png --mask @coco-no-image-id.json', /image_id/],
    ['@grey.png --mask @coco-same-id.json', /image_id/],
    ['@grey.png --mask @label-studio-brush', /number of a Label Studio task.*as JSON/],
    ['@sides/images --mask @sides/masks', /subfolders.*leftMask and .*rightMask/],
  ])('%s is refused', async (call, message) => {
    expect(await fit(call)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test.each([
    '@cellpose --mask @cellpose',
    '@sides/images --mask @sides/masks/leftMask --mask @sides/masks/rightMask',
  ])('%s gives two results', async (call) => {
    const { out, status, stderr } = await fit(call);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('[2/2]') });
    for (const name of ['a', 'b'])
      expect(await written(`${out}/${name}`)).toEqual(await expected('both'));
  });
});
