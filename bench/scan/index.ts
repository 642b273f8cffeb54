import { openImage } from '../../src/analysis/image/open.ts';
import { median } from '../../src/analysis/median.ts';
import type { Image } from '../../src/formats/image.ts';
import { createRandom } from '../../src/fpca/random.ts';
import { fullMask, type Mask } from '../../src/region/mask.ts';
import { dataPath, readData } from '../../src/testing/data.ts';
import {
  imageOf,
  loadImage,
  plaid,
  PLAID_KINDS,
  skimagePath,
  STREET,
} from '../../src/testing/scenes.ts';
import { InlineRunner } from '../../src/workers/inline-runner.ts';
import { scanImage } from '../../src/workers/scan-image.ts';
import { byLocalContrast, placeIn, plant, rankOf, SIDE, type Profile } from './planted.ts';

interface Background {
  image: Image;
  region?: Mask | null;
}

/** In how many trials the planted object came first, and among the first five. */
export interface Detections {
  trials: number;
  first: number;
  topFive: number;
  contrastFirst: number;
  contrastTopFive: number;
}

const SIZES = {
  inner: { width: SIDE, height: SIDE },
  outer: { width: 3 * SIDE, height: 3 * SIDE },
};
const TRIALS = 20;

const square =
  (levels: number): Profile =>
  () =>
    levels;
const disc =
  (levels: number): Profile =>
  (radius) =>
    radius < SIDE / 2 ? levels : 0;
const spot =
  (levels: number): Profile =>
  (radius) =>
    levels * Math.exp(-((radius / 6) ** 2) / 2);

const scan = (image: Image, region: Mask | null) =>
  scanImage(new InlineRunner(), { image, region, sizes: SIZES });

async function detect(
  backgrounds: Background[],
  profile: Profile,
  seed: number,
): Promise<Detections> {
  const random = createRandom(seed);
  const places = { scan: [] as number[], contrast: [] as number[] };
  for (let trial = 0; trial < TRIALS; trial++) {
    const background = backgrounds[trial % backgrounds.length];
    const region = background.region ?? fullMask(background.image.width, background.image.height);
    const object = placeIn(region, random);
    const image = plant(background.image, object, profile);
    const { findings, geometry } = await scan(image, region);
    places.scan.push(
      rankOf(
        object,
        findings.map(({ inner }) => inner),
      ),
    );
    places.contrast.push(rankOf(object, byLocalContrast(image, region, geometry, 5)));
  }
  const within = (list: number[], last: number) => list.filter((place) => place <= last).length;
  return {
    trials: TRIALS,
    first: within(places.scan, 1),
    topFive: within(places.scan, 5),
    contrastFirst: within(places.contrast, 1),
    contrastTopFive: within(places.contrast, 5),
  };
}

/** A square 12 levels brighter, on each kind of plaid. Every trial has a plaid of its own. */
export async function measurePlaids(seed = 1): Promise<Record<string, Detections>> {
  const size = { width: 256, height: 256 };
  const rows: Record<string, Detections> = {};
  for (const kind of PLAID_KINDS) {
    const plaids = Array.from({ length: TRIALS }, (_, trial) => ({
      image: imageOf(size, plaid(size, seed * TRIALS + trial, kind)),
    }));
    rows[`${kind} plaid, square +12`] = await detect(plaids, square(12), seed);
  }
  return rows;
}

/** Objects planted on pictures that were not looked at when the scan's constants were chosen. */
export async function measurePictures(seed = 1): Promise<Record<string, Detections>> {
  const load = (...paths: string[]) =>
    Promise.all(paths.map(async (path) => ({ image: await loadImage(path) })));
  const file = (name: string) => ({ name, bytes: readData(`xray/hannover_${name}.png`) });
  const lungs = await Promise.all(
    ['normal_2c35005f', 'covid_bb0e626a'].map((name) =>
      openImage({ input: file(name), masks: [file(`${name}_mask`)] }),
    ),
  );
  const photos = await load(
    dataPath(STREET),
    ...['chelsea.png', 'coins.png', 'moon.png'].map(skimagePath),
  );
  const gravel = await load(skimagePath('gravel.png'));
  return {
    'photos, square +25': await detect(photos, square(25), seed),
    'photos, disc +60': await detect(photos, disc(60), seed),
    'gravel, disc +60': await detect(gravel, disc(60), seed),
    'lungs, square +12': await detect(lungs, square(12), seed),
    'lungs, soft spot +30': await detect(lungs, spot(30), seed),
    'lungs, disc +40': await detect(lungs, disc(40), seed),
  };
}

/** The median of three scans of a colour photo of 512 by 512, on one thread. */
export async function measureScanTime(): Promise<{ seconds: number }> {
  const image = await loadImage(dataPath(STREET));
  const seconds = [];
  for (let run = 0; run < 3; run++) seconds.push((await scan(image, null)).seconds);
  return { seconds: median(seconds) };
}
