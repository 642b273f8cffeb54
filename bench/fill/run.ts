// npx tsx bench/fill/run.ts [SEED...]
import { measureHoles, PICTURES, type HoleResult } from './holes.ts';

const HOLES_PER_PICTURE = { brick: 8, textures: 4, photos: 4 };
const TARGETS = { all: 0.98, brick: 0.8, worst: 1.4 };

const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function summarise(results: HoleResult[]) {
  const round = (value: number) => Number(value.toFixed(2));
  const ratios = results.map(({ ratio }) => ratio);
  const asExpected = results.filter(({ surprise }) => surprise > 0.5 && surprise < 2);
  return {
    holes: results.length,
    ratio: round(geometricMean(ratios)),
    worst: round(Math.max(...ratios)),
    'low rank alone': round(geometricMean(results.map(({ modelRatio }) => modelRatio))),
    'within 2x of expected': asExpected.length,
  };
}

const seeds = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 2, 3];
for (const seed of seeds) {
  const groups: Record<string, HoleResult[]> = {};
  for (const group of ['brick', 'textures', 'photos'] as const) {
    groups[group] = [];
    for (const path of PICTURES[group]) {
      groups[group].push(...(await measureHoles(path, seed, HOLES_PER_PICTURE[group])));
    }
  }
  groups.all = Object.values(groups).flat();
  const table = Object.fromEntries(
    Object.entries(groups).map(([name, results]) => [name, summarise(results)]),
  );
  const met =
    table.all.ratio <= TARGETS.all &&
    table.brick.ratio <= TARGETS.brick &&
    table.all.worst <= TARGETS.worst;
  console.log(`Seed ${seed}: RMSE against harmonic inpainting. Targets ${met ? 'met' : 'MISSED'}.`);
  console.table(table);
  if (!met) process.exitCode = 1;
}
