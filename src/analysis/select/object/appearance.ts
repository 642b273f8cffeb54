import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { clamp } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { blur } from '../resample.ts';
import { squaredDifference, type Cells } from './cells.ts';

/** What describes each cell. All are scaled so that a difference of 1 means little. */
interface Features {
  count: number;
  /** By cell and feature. */
  values: Float32Array;
}

interface Gaussian {
  mean: Float64Array;
  /** The inverse of the covariance's Cholesky factor, row-major. */
  whitening: Float64Array;
  /** The logarithm of its share of the cells and of its density at the mean. */
  logPeak: number;
}

const MOST_SAMPLES = 3000;
const COMPONENTS = 6;
/** No cell's looks may outweigh all its neighbours. */
const MOST_ODDS = 4;
/** The differences that mean little: in levels, and as a share of the area's side. */
const [COLOUR_UNIT, POSITION_UNIT] = [3, 0.3];

/** Colour, roughness and position. Position lets a colour be the object's here and not there. */
export function describeCells({ width, height, colours }: Cells): Features {
  const changes = colours[0].map((_, i) => {
    const [left, above] = [i % width ? i - 1 : i, i < width ? i : i - width];
    return Math.log(4 + squaredDifference(colours, i, left) + squaredDifference(colours, i, above));
  });
  const roughness = blur({ width, height, values: changes }, 1).values;
  const planes = [
    ...colours.map((plane) => plane.map((value) => value / COLOUR_UNIT)),
    roughness,
    changes.map((_, i) => (i % width) / width / POSITION_UNIT),
    changes.map((_, i) => Math.floor(i / width) / height / POSITION_UNIT),
  ];
  const count = planes.length;
  const values = new Float32Array(count * width * height);
  planes.forEach((plane, f) => plane.forEach((value, i) => (values[i * count + f] = value)));
  return { count, values };
}

/** For a cell, the log odds that it looks like those of `object` and not those of `background`. */
export function compareAppearance(
  features: Features,
  object: Mask,
  background: Mask,
): (cell: number) => number {
  const [inside, outside] = [object, background].map((mask) => fitMixture(features, mask));
  if (inside.length === 0 || outside.length === 0) return () => 0;
  return (cell) =>
    clamp(
      logDensity(features, inside, cell) - logDensity(features, outside, cell),
      -MOST_ODDS,
      MOST_ODDS,
    );
}

/** Splits the widest cluster at its mean, again and again, so that no random start is needed. */
function fitMixture(features: Features, { data }: Mask): Gaussian[] {
  const { count, values } = features;
  const all: number[] = [];
  for (let i = 0; i < data.length; i++) if (data[i]) all.push(i);
  if (all.length === 0) return [];
  const stride = Math.ceil(all.length / MOST_SAMPLES) | 1;
  const samples = all.filter((_, i) => i % stride === 0);
  const clusters = [summarise(features, samples)];
  while (clusters.length < COMPONENTS) {
    clusters.sort((a, b) => a.spread - b.spread);
    const { cells, mean, widest } = clusters[clusters.length - 1];
    const halves: number[][] = [[], []];
    for (const cell of cells)
      halves[Number(values[cell * count + widest] > mean[widest])].push(cell);
    if (halves.some((half) => half.length === 0)) break;
    clusters.splice(-1, 1, ...halves.map((half) => summarise(features, half)));
  }
  const first = clusters.map((cluster) => toGaussian(cluster, samples.length));
  const members = first.map((): number[] => []);
  for (const cell of samples) {
    const densities = first.map((gaussian) => logDensityOf(features, gaussian, cell));
    members[densities.indexOf(Math.max(...densities))].push(cell);
  }
  return members
    .filter((cells) => cells.length > 0)
    .map((cells) => toGaussian(summarise(features, cells), samples.length));
}

interface Cluster {
  cells: number[];
  mean: Float64Array;
  covariance: Matrix;
  /** The feature that varies most, and its sum of squares. */
  widest: number;
  spread: number;
}

function summarise({ count, values }: Features, cells: number[]): Cluster {
  const [mean, products] = [new Float64Array(count), new Float64Array(count * count)];
  for (const cell of cells) {
    for (let a = 0; a < count; a++) {
      const value = values[cell * count + a] / cells.length;
      mean[a] += value;
      for (let b = 0; b <= a; b++) products[a * count + b] += value * values[cell * count + b];
    }
  }
  const covariance = new Matrix(count, count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b <= a; b++) {
      const value = products[a * count + b] - mean[a] * mean[b];
      covariance.set(a, b, value).set(b, a, value);
    }
  }
  const variances = covariance.diag();
  const largest = Math.max(...variances);
  return {
    cells,
    mean,
    covariance,
    widest: variances.indexOf(largest),
    spread: largest * cells.length,
  };
}

function toGaussian({ cells, mean, covariance }: Cluster, total: number): Gaussian {
  const widened = Matrix.eye(mean.length).add(covariance);
  const whitening = inverse(new CholeskyDecomposition(widened).lowerTriangularMatrix);
  const logPeak = whitening
    .diag()
    .reduce((sum, value) => sum + Math.log(value), Math.log(cells.length / total));
  return { mean, whitening: Float64Array.from(whitening.to1DArray()), logPeak };
}

function logDensityOf(
  { count, values }: Features,
  { mean, whitening, logPeak }: Gaussian,
  cell: number,
): number {
  let squares = 0;
  for (let a = 0; a < count; a++) {
    let sum = 0;
    for (let b = 0; b <= a; b++)
      sum += whitening[a * count + b] * (values[cell * count + b] - mean[b]);
    squares += sum * sum;
  }
  return logPeak - squares / 2;
}

/** That of the likeliest component, which is near enough. */
function logDensity(features: Features, mixture: Gaussian[], cell: number): number {
  let best = -Infinity;
  for (const gaussian of mixture) best = Math.max(best, logDensityOf(features, gaussian, cell));
  return best;
}
