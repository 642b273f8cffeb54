import { differenceOf } from '../../src/analysis/fill/object.ts';
import { previewWindows, type PreviewMethod } from '../../src/analysis/fill/preview.ts';
import { median } from '../../src/analysis/median.ts';
import { padBox } from '../../src/region/geometry.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage, STREET } from '../../src/testing/scenes.ts';

const STEPS = 100;

/**
 * The median seconds from windows on a colour photo to their prediction and difference: for the
 * fill, and for the raw model at rank 4. Windows of 40 and 128 pixels are the largest that are
 * previewed at full resolution.
 */
export async function measureDragStep(): Promise<{ fillSeconds: number; modelSeconds: number }> {
  const image = await loadImage(dataPath(STREET));
  async function drag(method: PreviewMethod): Promise<number> {
    const seconds = [];
    for (let step = 0; step < STEPS; step++) {
      const inner = { x: 60 + 3 * step, y: 150 + 2 * step, width: 40, height: 40 };
      const start = performance.now();
      differenceOf(await previewWindows(image, { inner, outer: padBox(inner, 44) }, method));
      seconds.push((performance.now() - start) / 1000);
    }
    return median(seconds);
  }
  return { fillSeconds: await drag({}), modelSeconds: await drag({ rank: 4 }) };
}
