import { createRandom, type Random } from '../fpca/random.ts';

export interface Planting {
  rows: number;
  columns: number;
  rank: number;
  seed?: number;
  /** The standard deviation of the low-rank part. */
  spread?: number;
  /** The mean of the columns' intercepts; none without it. */
  level?: number;
  inverseLink?: (predictor: number) => number;
  draw: (mean: number, random: Random) => number;
  missing?: number;
}

/** A table drawn from a known low-rank model, with its true means. */
export function plant(planting: Planting) {
  const { rows, columns, rank, seed = 1, spread = 1, level, missing = 0 } = planting;
  const { inverseLink = (predictor: number) => predictor, draw } = planting;
  const random = createRandom(seed);
  const [a, b] = [rows, columns].map((lines) =>
    Array.from({ length: lines * rank }, random.normal),
  );
  const intercepts = Array.from({ length: columns }, () =>
    level === undefined ? 0 : level + 0.3 * random.normal(),
  );
  const means = new Float64Array(rows * columns).map((_, cell) => {
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    let sum = 0;
    for (let r = 0; r < rank; r++) sum += a[row * rank + r] * b[column * rank + r];
    return inverseLink(intercepts[column] + (spread * sum) / Math.sqrt(rank));
  });
  const values = means.map((mean) => (random.uniform() < missing ? NaN : draw(mean, random)));
  return { rows, columns, values, means };
}

export const withNoise = (deviation: number) => (mean: number, random: Random) =>
  mean + deviation * random.normal();

/** Counts the arrivals of a Poisson process. */
export function drawPoisson(mean: number, random: Random) {
  let count = 0;
  for (let time = 0; (time -= Math.log(1 - random.uniform())) < mean;) count++;
  return count;
}

/** For a whole shape, a sum of exponential draws. */
export const drawGamma = (shape: number) => (mean: number, random: Random) => {
  let sum = 0;
  for (let term = 0; term < shape; term++) sum -= Math.log(1 - random.uniform());
  return (mean * sum) / shape;
};

export const drawBinomial = (trials: number) => (chance: number, random: Random) =>
  Array.from({ length: trials }, random.uniform).filter((draw) => draw < chance).length;

export const logistic = (predictor: number) => 1 / (1 + Math.exp(-predictor));

export function rootMeanSquare(a: ArrayLike<number>, b: ArrayLike<number>) {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) ** 2;
  return Math.sqrt(squares / a.length);
}
