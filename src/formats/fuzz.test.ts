import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ANNOTATIONS } from '../testing/annotations.ts';
import { drawn } from '../testing/masks.ts';
import { largestError, variant } from '../testing/variants/index.ts';
import { textBytes } from './bytes.ts';
import { joinPng, splitPng } from './png-chunks.ts';
import { readImage } from './read-image.ts';
import { readMask } from './read-mask.ts';
import { writeCoco } from './write/coco.ts';
import { writeRoi } from './write/roi.ts';
import { writeZip } from './zip.ts';

const RUNS = Number(process.env.FPCA_FUZZ_RUNS ?? 40);
/** These start a codec afresh for each file, which takes most of the time. */
const SLOW = /avif|heic|webp|jpe?g/;

/** At least one file for each parser and each decompressor. */
const IMAGES = `
  animated.png turned-6.jpg animated.webp cropped.avif rgb.heic animated.gif interlaced.gif
  runs.bmp 565.bmp 4-bit.bmp stack-fortran.npy i2-B-clzw-2-r5.tif f4-czip-3-r5.tif 12-bit.tif
  u2-cpackbits.tif u2-czstd-2.tif u2-8-B-t-w16-l16.tif bilevel-cg3-2d-fill.tif bilevel-cg4-r7.tif
  rgb-u1-cjpeg-r16.tif P.tif imagej-stack.tif enhanced-implicit.dcm palette.dcm s16-deflated.dcm
  s16-rle.dcm stack-fragments.dcm s16-jpeg-ls.dcm s16-jpeg-2000.dcm
  series.nii series-2.nii series-big.nii.gz volume.nrrd colour.nrrd deep.pgm bits.pbm`;

const ring = drawn('###.', '#.#.', '####');
const polygon = { label: 'a', points: [0, 1, 2].map((i) => [2 * i, 3 * (i % 2)]) };
const MASKS = {
  ROI: writeRoi(ring),
  'ROI set': writeZip({ 'a.roi': writeRoi(ring), 'b.roi': writeRoi(ring) }),
  COCO: writeCoco(ring, 'a.png'),
  'packed COCO': textBytes('{"size":[1,50],"counts":"X132N2"}'),
  LabelMe: textBytes(JSON.stringify({ shapes: [polygon], imageWidth: 4, imageHeight: 3 })),
  ...ANNOTATIONS,
  'palette image': variant('mask-palette.png').bytes,
};

// The tests' time limit catches an endless loop, and this a runaway allocation.
afterAll(() => expect(process.resourceUsage().maxRSS / 1024).toBeLessThan(1000));

function altered(bytes) {
  // Headers lie at the start of a file, or for some TIFFs at its end.
  const near = fc.noBias(fc.nat(Math.min(bytes.length - 1, 300)));
  const anywhere = fc.noBias(fc.nat(bytes.length - 1));
  const place = fc.oneof(
    near,
    anywhere,
    near.map((offset) => bytes.length - 1 - offset),
  );
  const value = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255));
  return fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 4 }).map((changes) => {
    const copy = bytes.slice();
    for (const [offset, byte] of changes) copy[offset] = byte;
    return copy;
  });
}

/** With its checksums made good, so that the change reaches what lies behind them. */
function alteredPng(bytes) {
  const chunks = splitPng(bytes);
  return fc
    .nat(chunks.length - 1)
    .chain((i) =>
      altered(chunks[i].data).map((data) => joinPng(chunks.with(i, { ...chunks[i], data }))),
    );
}

const cut = (bytes) => fc.noBias(fc.nat(bytes.length - 1)).map((length) => bytes.slice(0, length));

/** The result, or undefined after a refusal that names the file and ends with a remedy. */
async function outcome(reading) {
  try {
    return await reading;
  } catch (error) {
    expect(error).toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/sample.+\. .+\.$/s),
    });
    return undefined;
  }
}

test.each(IMAGES.trim().split(/\s+/))(
  '%s, altered or cut, is read or clearly refused',
  async (name) => {
    const { bytes, frames, tolerance } = variant(name);
    const frame = frames.length - 1;
    const numRuns = SLOW.test(name) ? Math.ceil(RUNS / 3) : RUNS;
    const read = (input) => outcome(readImage(input, { name: 'sample', frame }));
    await fc.assert(
      fc.asyncProperty((name.endsWith('png') ? alteredPng : altered)(bytes), async (input) => {
        const image = await read(input);
        for (const { values } of image?.channels ?? [])
          expect(values.length).toBe(image.width * image.height);
      }),
      { numRuns, endOnFailure: true },
    );
    // A cut may spare every pixel, but must never give other pixels.
    await fc.assert(
      fc.asyncProperty(cut(bytes), async (input) => {
        const image = await read(input);
        if (image) expect(largestError(image, frames[frame])).toBeLessThanOrEqual(tolerance);
      }),
      { numRuns: Math.ceil(numRuns / 4), endOnFailure: true },
    );
  },
);

test.each(Object.entries(MASKS))(
  'a mask as %s, altered or cut, is read or clearly refused',
  async (_, bytes) => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(altered(bytes), cut(bytes)), async (input) => {
        const file = await outcome(readMask(input, { name: 'sample', image: ring }));
        for (const { runs } of file?.labels ?? []) {
          expect(runs.at(-2) + runs.at(-1)).toBeLessThanOrEqual(file.width * file.height);
        }
      }),
      { numRuns: 4 * RUNS, endOnFailure: true },
    );
  },
);
