import { differenceOf } from '../../src/analysis/fill/object.ts';
import { previewWindows, type PreviewMethod } from '../../src/analysis/fill/preview.ts';
import { median } from '../../src/analysis/median.ts';
import { padBox } from '../../src/region/geometry.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage, STREET } from '../../src/testing/scenes.ts';

const STEPS = 100;

/**
 * The median seconds from windows of 48 and 128 pixels on a colour photo to their prediction and
 * difference: for the seamless fill, and for the raw model at rank 4.
 */
export async function measureDragStep(): Promise<{ fillSeconds: number; modelSeconds: number }> {
  const image = await loadImage(dataPath(STREET));
  async function drag(method: PreviewMethod): Promise<number> {
    const seconds = [];
    for (let step = 0; step < STEPS; step++) {
      const inner = { x: 60 + 3 * step, y: 150 + 2 * step, width: 48, height: 48 };
      const start = performance.now();
      differenceOf(await previewWindows(image, { inner, outer: padBox(inner, 40) }, method));
      seconds.push((performance.now() - start) / 1000);
    }
    return median(seconds);
  }
  return { fillSeconds: await drag({}), modelSeconds: await drag({ rank: 4 }) };
}
