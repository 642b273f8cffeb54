import { readdirSync, readFileSync } from 'node:fs';
import { findLungs } from '../../src/analysis/select/lungs/find-lungs.ts';
import type { Image } from '../../src/formats/image.ts';
import { isInputError } from '../../src/fpca/errors.ts';
import type { Mask } from '../../src/region/mask.ts';
import { maskOfRegions } from '../../src/region/named-regions.ts';
import { dataPath } from '../../src/testing/data.ts';
import { loadImage } from '../../src/testing/scenes.ts';

export interface OutlinedXray {
  name: string;
  image: Image;
  lungs: Mask;
}

/** The X-rays of patients that training never saw. */
export function loadUnseenXrays(): Promise<OutlinedXray[]> {
  const heldOut = readFileSync(new URL('training/held-out.txt', import.meta.url), 'utf8').split(
    '\n',
  );
  const small = readFileSync(dataPath('lungs/index.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(','))
    .filter(([, , patient]) => patient && heldOut.includes(patient))
    .map(([name]) => [name, `lungs/images/${name}.jpg`, `lungs/masks/${name}.png`]);
  const large = readdirSync(dataPath('xray'))
    .filter((name) => !name.includes('_mask'))
    .map((name) => [name, `xray/${name}`, `xray/${name.slice(0, -4)}_mask.png`]);
  return Promise.all(
    [...small, ...large].map(async ([name, picture, mask]) => {
      const { width, height, channels } = await loadImage(dataPath(mask));
      const data = new Uint8Array(channels[0].values).map((value) => Number(value > 0));
      return { name, image: await loadImage(dataPath(picture)), lungs: { width, height, data } };
    }),
  );
}

/** Null for a refusal. */
export async function lungsIn(image: Image): Promise<Mask | null> {
  try {
    return maskOfRegions((await findLungs(image)).regions, image);
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}
