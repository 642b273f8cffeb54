import { expect, test } from 'vitest';
import type { Image } from '../../formats/image.ts';
import { createRandom } from '../../fpca/random.ts';
import { indexAt, type Box } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions } from '../../region/named-regions.ts';
import { dataPath, hasData } from '../../testing/data.ts';
import { maskWhere } from '../../testing/masks.ts';
import { imageOf, inBox, loadImage, plaid, PLAID_KINDS, STREET } from '../../testing/scenes.ts';
import { InlineRunner } from '../../workers/inline-runner.ts';
import type { RunOptions } from '../../workers/runner.ts';
import { scanImage } from '../../workers/scan-image.ts';
import type { Finding } from './findings.ts';
import { scoreMap } from './scan.ts';

const SIZE = { width: 160, height: 144 };
const square = (side: number) => ({ width: side, height: side });
const sizes = { inner: square(24), outer: square(72) };

const scan = (image: Image, region: Mask | null = null, options?: RunOptions) =>
  scanImage(new InlineRunner(), { image, region, sizes }, options);
const isOn = (patch: Box, { inner }: Finding) =>
  Math.abs(inner.x - patch.x) <= 6 && Math.abs(inner.y - patch.y) <= 6;

test.each(PLAID_KINDS)('a patch 12 levels brighter on a plaid of %s comes first', async (kind) => {
  const random = createRandom(7);
  let found = 0;
  for (let trial = 0; trial < 10; trial++) {
    const patch = {
      x: random.integer(SIZE.width - 24),
      y: random.integer(SIZE.height - 24),
      ...square(24),
    };
    const shade = plaid(SIZE, 500 + trial, kind);
    const { findings } = await scan(
      imageOf(SIZE, (x, y) => shade(x, y) + (inBox(patch, x, y) ? 12 : 0)),
    );
    found += Number(isOn(patch, findings[0]));
  }
  expect(found).toBeGreaterThanOrEqual(9);
});

test('two objects are listed by strength, above the places that they spoil', async () => {
  const [strong, weak] = [
    { x: 30, y: 40, ...square(24) },
    { x: 100, y: 90, ...square(24) },
  ];
  const size = square(256);
  const shade = plaid(size, 1, 'waves');
  const result = await scan(
    imageOf(size, (x, y) => shade(x, y) + (inBox(strong, x, y) ? -80 : inBox(weak, x, y) ? 15 : 0)),
  );
  const [first, second] = result.findings;
  expect([isOn(strong, first), isOn(weak, second)]).toEqual([true, true]);
  const map = scoreMap(result);
  expect(map.reduce((a, b) => Math.max(a, b))).toBe(first.score);
  expect(map[indexAt({ x: first.inner.x + 12, y: first.inner.y + 12 }, size)]).toBe(first.score);
});

test('only the region is read and scored', async () => {
  const inside = (x: number, y: number) => Math.hypot(x - 80, y - 72) < 62;
  const region = maskWhere(SIZE, inside);
  const patch = { x: 90, y: 50, ...square(24) };
  const withOutside = (outside: number) => {
    const shade = plaid(SIZE, 2);
    return imageOf(SIZE, (x, y) =>
      inside(x, y) ? shade(x, y) + (inBox(patch, x, y) ? 12 : 0) : outside,
    );
  };
  const [a, b] = [await scan(withOutside(0), region), await scan(withOutside(1e6), region)];
  expect(isOn(patch, a.findings[0])).toBe(true);
  expect(b.scores).toEqual(a.scores);
  expect(Uint8Array.from(scoreMap(a), (score) => Number(Number.isFinite(score)))).toEqual(
    region.data,
  );
});

test.each([
  ['black', () => 0],
  ['a flat colour', () => 77],
  ['a ramp', (x: number, y: number) => 10 + x + y / 2],
])('nothing stands out from %s', async (_, shade) => {
  expect((await scan(imageOf(SIZE, shade))).findings).toEqual([]);
});

test('an object that differs in one channel of a drawing is found', async () => {
  const patch = { x: 60, y: 70, ...square(24) };
  const { findings } = await scan(
    imageOf(
      SIZE,
      () => 255,
      () => 255,
      (x, y) => (inBox(patch, x, y) ? 0 : 255),
    ),
  );
  expect(isOn(patch, findings[0])).toBe(true);
  expect(findings[0].score).toBeLessThan(Infinity);
});

test('a region that cannot hold the windows is refused', async () => {
  const image = imageOf(SIZE, plaid(SIZE, 3));
  await expect(
    scan(
      image,
      maskWhere(SIZE, (x) => x < 20),
    ),
  ).rejects.toThrow('Choose a smaller window');
  await expect(
    scan(
      image,
      maskWhere(SIZE, (x, y) => Math.abs(x - y) < 3),
    ),
  ).rejects.toThrow('too narrow');
});

test('a scan can be cancelled while it reports progress', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(scan(imageOf(SIZE, plaid(SIZE, 4)), null, options)).rejects.toThrow('aborted');
});

test.runIf(hasData)('on the night street, the first finding is cut out as the person', async () => {
  const image = await loadImage(dataPath(STREET));
  const sizes = { inner: { width: 52, height: 178 }, outer: { width: 156, height: 534 } };
  const [first] = (await scanImage(new InlineRunner(), { image, region: null, sizes })).findings;
  const { data } = maskOfRegions([first.object!], image);
  const [coat, pavement] = [232, 265].map((x) => data[indexAt({ x, y: 275 }, image)]);
  expect([coat, pavement, inBox(first.inner, 232, 275)]).toEqual([1, 0, true]);
});
