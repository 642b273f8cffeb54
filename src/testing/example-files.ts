import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMaskPng, writePng } from '../formats/write/png.ts';
import { writeFloatTiff } from '../formats/write/tiff.ts';
import { createRandom } from '../fpca/random.ts';
import type { Size } from '../region/geometry.ts';
import { maskWhere } from './masks.ts';

export const EXAMPLE_SIZE = { width: 160, height: 128 };

/** 8-bit pixels of rank 3, counting their mean level, plus noise with a standard deviation of 2. */
export function plantedPlane({ width, height }: Size, seed: number) {
  const random = createRandom(seed);
  const profile = (length: number) => Array.from({ length }, () => 2 * random.uniform() - 1);
  const [a, b, c, d] = [height, width, height, width].map(profile);
  const plane = new Uint8Array(width * height);
  return plane.map((_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    return Math.round(128 + 60 * a[y] * b[x] + 40 * c[y] * d[x] + 2 * random.normal());
  });
}

/** An ellipse with a hole, clear of the image's edges. */
export function ring({ width, height }: Size) {
  return maskWhere({ width, height }, (x, y) => {
    const radius = Math.hypot(x / width - 0.5, y / height - 0.5);
    return radius > 0.1 && radius < 0.45;
  });
}

/** Fills a folder with the files that the examples in the docs name. */
export function writeExampleFiles(folder: string) {
  const write = (name: string, content: string | Uint8Array) =>
    writeFileSync(join(folder, name), content);
  const png = (...seeds: number[]) =>
    writePng({ ...EXAMPLE_SIZE, planes: seeds.map((seed) => plantedPlane(EXAMPLE_SIZE, seed)) });
  const mask = writeMaskPng(ring(EXAMPLE_SIZE));

  write('xray.png', png(1));
  write('xray_mask.png', mask);
  write('photo.png', png(2, 3, 4));
  const bands = [1, 2, 3, 4, 5].map((seed) => new Float32Array(plantedPlane(EXAMPLE_SIZE, seed)));
  bands[1].fill(NaN, 1000, 1400);
  write('scene.tif', writeFloatTiff({ ...EXAMPLE_SIZE, planes: bands }));
  for (const name of ['images', 'masks']) mkdirSync(join(folder, name));
  ['a', 'b', 'c'].forEach((name, index) => {
    write(`images/${name}.png`, png(5 + index));
    write(`masks/${name}_mask.png`, mask);
  });

  const counts = exampleCounts();
  const weeks = counts[0].map((_, week) => `week ${week + 1}`);
  const sites = counts.map((_, site) => `site ${site + 1}`);
  const wide = counts.map((row, site) => [sites[site], ...row]);
  const long = counts.flatMap((row, site) => row.map((n, week) => [sites[site], weeks[week], n]));
  const csv = (lines: unknown[][]) => lines.map((line) => `${line.join(',')}\n`).join('');
  write('counts.csv', csv([['site', ...weeks], ...wide]));
  write('visits.csv', csv([['site', 'week', 'count'], ...long]));
}

/** 24 sites by 12 weeks, with a twentieth of the cells empty. */
function exampleCounts() {
  const random = createRandom(1);
  return Array.from({ length: 24 }, () => {
    const [level, trend] = [3 + random.uniform(), 0.1 * random.normal()];
    return Array.from({ length: 12 }, (_, week) => {
      const mean = Math.exp(level + trend * (week - 6));
      const count = Math.max(0, Math.round(mean + Math.sqrt(mean) * random.normal()));
      return random.uniform() < 0.05 ? '' : count;
    });
  });
}
