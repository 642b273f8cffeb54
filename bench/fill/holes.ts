import { CANDIDATES } from '../../src/analysis/fill/candidates.ts';
import { fillHole, planFill } from '../../src/analysis/fill/fill.ts';
import { cropKnown, valuesAt } from '../../src/analysis/fill/gap.ts';
import type { Image } from '../../src/formats/image.ts';
import { createRandom } from '../../src/fpca/random.ts';
import { subtract } from '../../src/region/combine.ts';
import { padBox } from '../../src/region/geometry.ts';
import { fullMask, type Mask } from '../../src/region/mask.ts';
import { ellipse, rasterise, rectangle } from '../../src/region/shapes.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage, skimagePath } from '../../src/testing/scenes.ts';

export const PICTURES = {
  brick: [skimagePath('brick.png')],
  textures: ['grass.png', 'gravel.png'].map(skimagePath),
  photos: [
    ...['camera.png', 'coffee.png', 'rocket.jpg', 'night_street_person_CC-BY-SA.png'].map((name) =>
      dataPath(`photos/${name}`),
    ),
    ...['astronaut.png', 'chelsea.png', 'motorcycle_left.png'].map(skimagePath),
  ],
};

export interface HoleResult {
  /** RMSE over that of harmonic inpainting. */
  ratio: number;
  /** The same for a blend of the low-rank candidates alone. */
  modelRatio: number;
  /** RMSE over what the hidden blocks led one to expect. */
  surprise: number;
}

const MODELS = CANDIDATES.filter(({ kind }) => kind === 'model');

/** Cuts holes in a picture, one at a time, and fills each. */
export async function measureHoles(
  path: string,
  seed: number,
  count: number,
): Promise<HoleResult[]> {
  const image = await loadImage(path);
  const random = createRandom(seed * 7919 + image.channels[0].values[0] + image.width);
  const results: HoleResult[] = [];
  for (let i = 0; i < count; i++) {
    const [width, height] = [16 + random.integer(49), 16 + random.integer(49)];
    const x = 8 + random.integer(image.width - width - 16);
    const y = 8 + random.integer(image.height - height - 16);
    const box = { x, y, width, height };
    // Every other region is a ring, and every third hole is round.
    const outer = rectangle(padBox(box, i % 2 ? 32 : image.width + image.height));
    const hole = i % 3 === 2 ? ellipse(box) : rectangle(box);
    results.push(
      await measureHole(image, subtract(rasterise(outer, image), rasterise(hole, image))),
    );
  }
  return results;
}

async function measureHole(image: Image, region: Mask): Promise<HoleResult> {
  const plan = planFill(image, region);
  const [hole] = plan.holes;
  const everything = fullMask(image.width, image.height);
  const truth = valuesAt(
    hole.mask,
    image.channels.map(({ values }) => cropKnown(values, everything, hole.bounds)),
  );
  const rmse = ({ values }: { values: Float64Array }) =>
    Math.sqrt(values.reduce((sum, value, i) => sum + (value - truth[i]) ** 2, 0) / truth.length);

  const fill = await fillHole(image, plan, hole);
  const harmonic = rmse(await fillHole(image, plan, hole, { candidates: [] }));
  const models = rmse(await fillHole(image, plan, hole, { candidates: MODELS }));
  return {
    ratio: rmse(fill) / harmonic,
    modelRatio: models / harmonic,
    surprise: rmse(fill) / (fill.report.expectedRmse ?? NaN),
  };
}
