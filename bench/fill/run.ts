// npx tsx bench/fill/run.ts [SEED...]
import { measureDragStep, measureFill } from './index.ts';

const TARGETS = { all: 0.98, brick: 0.8, worst: 1.4 };

const seeds = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 2, 3];
for (const seed of seeds) {
  const figures = await measureFill(seed);
  const { all, brick } = figures;
  const met =
    all.ratio <= TARGETS.all && brick.ratio <= TARGETS.brick && all.worst <= TARGETS.worst;
  console.log(`Seed ${seed}: RMSE over harmonic inpainting's. Targets ${met ? 'met' : 'MISSED'}.`);
  const rounded = (_: string, value: unknown) =>
    typeof value === 'number' ? Number(value.toFixed(2)) : value;
  console.table(JSON.parse(JSON.stringify(figures, rounded)));
  if (!met) process.exitCode = 1;
}

const { fillSeconds, modelSeconds } = await measureDragStep();
const [fill, model] = [fillSeconds, modelSeconds].map((seconds) => (1000 * seconds).toFixed(1));
console.log(`A step of a drag: ${fill} ms for the fill, ${model} ms for the raw model.`);
