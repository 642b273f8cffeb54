import { overlap, type Box } from '../../src/region/geometry.ts';
import { boundsOf } from '../../src/region/mask.ts';
import { InlineRunner } from '../../src/workers/inline-runner.ts';
import { scanImage } from '../../src/workers/scan-image.ts';
import type { OutlinedObject } from '../select/objects.ts';
import { byLocalContrast } from './planted.ts';

/** Leaves a ring around an object that spans the photo. */
const LEAST_SURROUNDINGS = 16;

function isOn(truth: Box, found?: Box): boolean {
  if (!found) return false;
  const [shared, a, b] = [overlap(truth, found), truth, found].map((box) => box.width * box.height);
  return shared >= (a + b - shared) / 2;
}

/** With a window of the object's size, how often the first place has an IoU of 0.5 with its bounds. */
export async function measureObjects(objects: OutlinedObject[]): Promise<Record<string, number>> {
  const hits = { photos: objects.length, window: 0, tightened: 0, contrast: 0, centre: 0 };
  for (const { image, object } of objects) {
    const truth = boundsOf(object);
    const width = Math.min(truth.width, image.width - LEAST_SURROUNDINGS);
    const height = Math.min(truth.height, image.height - LEAST_SURROUNDINGS);
    const sizes = { inner: { width, height }, outer: { width: 3 * width, height: 3 * height } };
    const scan = await scanImage(new InlineRunner(), { image, region: null, sizes });
    const centre = { x: (image.width - width) / 2, y: (image.height - height) / 2, width, height };
    hits.window += Number(isOn(truth, scan.findings.at(0)?.inner));
    hits.tightened += Number(isOn(truth, scan.findings.at(0)?.object?.box));
    hits.contrast += Number(isOn(truth, byLocalContrast(image, scan.region, scan.geometry, 1)[0]));
    hits.centre += Number(isOn(truth, centre));
  }
  return hits;
}
