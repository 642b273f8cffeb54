import { CANDIDATES } from '../../src/analysis/fill/candidates.ts';
import { fillHole } from '../../src/analysis/fill/fill.ts';
import { cropSubject } from '../../src/analysis/fill/crop.ts';
import { splitIntoHoles } from '../../src/analysis/fill/holes.ts';
import type { Image } from '../../src/formats/image.ts';
import { createRandom, type Random } from '../../src/fpca/random.ts';
import { subtract } from '../../src/region/combine.ts';
import { padBox } from '../../src/region/geometry.ts';
import type { Mask } from '../../src/region/mask.ts';
import { ellipse, rasterise, rectangle } from '../../src/region/shapes.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage, skimagePath, STREET } from '../../src/testing/scenes.ts';

export { measureDragStep } from './drag.ts';

/** Of these, only the brick wall was looked at when the fill's constants were chosen. */
const GROUPS = {
  brick: { holes: 10, paths: [skimagePath('brick.png')] },
  textures: { holes: 3, paths: ['gravel.png', 'ihc.png'].map(skimagePath) },
  photos: {
    holes: 4,
    paths: [
      dataPath(STREET),
      ...['chelsea.png', 'motorcycle_left.png', 'coins.png'].map(skimagePath),
    ],
  },
  xrays: {
    holes: 2,
    paths: ['normal_2c35005f', 'covid_bb0e626a'].map((name) =>
      dataPath(`xray/hannover_${name}.png`),
    ),
  },
};

/** Each is the fill's RMSE over another. */
interface HoleResult {
  overHarmonic: number;
  overExpected: number;
  /** For a blend of the low-rank candidates alone. */
  modelsOverHarmonic: number;
}

export interface FillFigures {
  holes: number;
  /** The geometric mean of the RMSE over that of harmonic inpainting. */
  ratio: number;
  worst: number;
  /** The same mean without the fill along edges. */
  lowRankOnly: number;
  /** How many holes' errors were between half and twice the expected one. */
  asExpected: number;
}

/** Cuts 36 holes in real pictures, one at a time, and fills each. */
export async function measureFill(
  seed: number,
): Promise<Record<keyof typeof GROUPS | 'all', FillFigures>> {
  const random = createRandom(seed);
  const brick = await measureGroup(GROUPS.brick, random);
  const textures = await measureGroup(GROUPS.textures, random);
  const photos = await measureGroup(GROUPS.photos, random);
  const xrays = await measureGroup(GROUPS.xrays, random);
  return {
    brick: summarise(brick),
    textures: summarise(textures),
    photos: summarise(photos),
    xrays: summarise(xrays),
    all: summarise([...brick, ...textures, ...photos, ...xrays]),
  };
}

async function measureGroup(
  { holes, paths }: typeof GROUPS.brick,
  random: Random,
): Promise<HoleResult[]> {
  const results: HoleResult[] = [];
  for (const path of paths) {
    const image = await loadImage(path);
    for (let i = 0; i < holes; i++)
      results.push(await measureHole(image, drawRegion(image, random)));
  }
  return results;
}

/** A hole of 16 to 64 pixels each way. A third are round, and half have only a ring around them. */
function drawRegion(image: Image, { integer }: Random): Mask {
  const [width, height] = [16 + integer(49), 16 + integer(49)];
  const [x, y] = [8 + integer(image.width - width - 16), 8 + integer(image.height - height - 16)];
  const box = { x, y, width, height };
  const outer = rectangle(padBox(box, integer(2) ? 32 : image.width + image.height));
  const hole = integer(3) ? rectangle(box) : ellipse(box);
  return subtract(rasterise(outer, image), rasterise(hole, image));
}

async function measureHole(image: Image, region: Mask): Promise<HoleResult> {
  const crop = cropSubject(image, { kind: 'holes', region });
  const [hole] = splitIntoHoles(crop.missing);
  const truth = crop.image.channels.flatMap(({ values }) =>
    [...values].filter((_, i) => crop.missing.data[i]),
  );
  const rmse = ({ values }: { values: Float64Array }) =>
    Math.sqrt(values.reduce((sum, value, i) => sum + (value - truth[i]) ** 2, 0) / truth.length);

  const fill = await fillHole(crop, hole);
  const harmonic = rmse(await fillHole(crop, hole, { candidates: [] }));
  const candidates = CANDIDATES.filter(({ kind }) => kind === 'model');
  return {
    overHarmonic: rmse(fill) / harmonic,
    overExpected: rmse(fill) / (fill.report.expectedRmse ?? NaN),
    modelsOverHarmonic: rmse(await fillHole(crop, hole, { candidates })) / harmonic,
  };
}

function summarise(results: HoleResult[]): FillFigures {
  const geometricMean = (values: number[]) =>
    Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
  const ratios = results.map(({ overHarmonic }) => overHarmonic);
  return {
    holes: results.length,
    ratio: geometricMean(ratios),
    worst: Math.max(...ratios),
    lowRankOnly: geometricMean(results.map(({ modelsOverHarmonic }) => modelsOverHarmonic)),
    asExpected: results.filter(({ overExpected }) => overExpected > 0.5 && overExpected < 2).length,
  };
}
