// npx tsx bench/scan/run.ts [SEED]
import { openImage } from '../../src/analysis/image/open.ts';
import type { Image } from '../../src/formats/image.ts';
import { createRandom } from '../../src/fpca/random.ts';
import { fullMask, type Mask } from '../../src/region/mask.ts';
import { dataPath, readData } from '../../src/testing/data.ts';
import { imageOf, loadImage, plaid, skimagePath } from '../../src/testing/scenes.ts';
import { InlineRunner } from '../../src/workers/inline-runner.ts';
import { scanImage } from '../../src/workers/scan-image.ts';
import { byLocalContrast, placeIn, plant, rankOf, SIDE, type Profile } from './planted.ts';

interface Background {
  image: Image;
  region?: Mask | null;
}

const TRIALS = 20;
const SHORTLIST = 5;
const SIZES = {
  inner: { width: SIDE, height: SIDE },
  outer: { width: 3 * SIDE, height: 3 * SIDE },
};
const seed = Number(process.argv[2] ?? 1);
const random = createRandom(seed);

async function measure(backgrounds: Background[], profile: Profile) {
  const ranks = { scan: [] as number[], contrast: [] as number[] };
  for (let trial = 0; trial < TRIALS; trial++) {
    const background = backgrounds[trial % backgrounds.length];
    const region = background.region ?? fullMask(background.image.width, background.image.height);
    const object = placeIn(region, random);
    const image = plant(background.image, object, profile);
    const { findings, layout } = await scanImage(new InlineRunner(), {
      image,
      region,
      sizes: SIZES,
    });
    ranks.scan.push(
      rankOf(
        object,
        findings.map(({ inner }) => inner),
      ),
    );
    ranks.contrast.push(rankOf(object, byLocalContrast(image, region, layout, SHORTLIST)));
  }
  const within = (places: number[], last: number) => places.filter((place) => place <= last).length;
  return {
    'scan: first': within(ranks.scan, 1),
    'scan: top 5': within(ranks.scan, SHORTLIST),
    'contrast: first': within(ranks.contrast, 1),
    'contrast: top 5': within(ranks.contrast, SHORTLIST),
  };
}

const load = (paths: string[]) =>
  Promise.all(paths.map(async (path) => ({ image: await loadImage(path) })));
const file = (name: string) => ({ name, bytes: readData(`xray/hannover_${name}.png`) });

const size = { width: 256, height: 256 };
const plaids = Array.from({ length: TRIALS }, (_, i) => ({
  image: imageOf(size, plaid(size, seed * TRIALS + i)),
}));
const lungs = await Promise.all(
  ['normal_ada8c494', 'normal_2c35005f', 'covid_19abe1f3', 'covid_bb0e626a'].map((name) =>
    openImage({ input: file(name), mask: file(`${name}_mask`) }),
  ),
);
const textures = await load(['brick.png', 'grass.png', 'gravel.png'].map(skimagePath));
const photos = await load(
  ['camera.png', 'coffee.png', 'rocket.jpg', 'night_street_person_CC-BY-SA.png'].map((name) =>
    dataPath(`photos/${name}`),
  ),
);

const square =
  (levels: number): Profile =>
  () =>
    levels;
const spot =
  (levels: number): Profile =>
  (radius) =>
    levels * Math.exp(-((radius / 6) ** 2) / 2);

console.log(`How often a planted ${SIDE} x ${SIDE} object is found, in ${TRIALS} trials`);
console.table({
  'plaid, square +12': await measure(plaids, square(12)),
  'plaid, square +4': await measure(plaids, square(4)),
  'lungs, square +12': await measure(lungs, square(12)),
  'lungs, soft spot +30': await measure(lungs, spot(30)),
  'textures, square +25': await measure(textures, square(25)),
  'textures, square +60': await measure(textures, square(60)),
  'photos, square +25': await measure(photos, square(25)),
  'photos, square +60': await measure(photos, square(60)),
});
