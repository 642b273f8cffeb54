import { dot } from '../../fpca/vectors.ts';

/**
 * A symmetric, positive definite system with one unknown per pixel. Row i reads
 * `diagonal[i] x[i] - sum of weights[e] x[neighbours[e]]`, for e from `starts[i]` to `starts[i + 1]`.
 */
export interface PixelSystem {
  /** Each unknown's position, as `y * width + x`. */
  pixels: Int32Array;
  width: number;
  diagonal: Float64Array;
  starts: Int32Array;
  neighbours: Int32Array;
  weights: Float64Array;
}

type Solver = (rightSide: Float64Array, solution: Float64Array) => void;

const MAX_ITERATIONS = 500;
/** Blocks of equal values are stiffer than the smooth errors they stand for. Must be below 2. */
const OVERCORRECTION = 1.6;

/**
 * Conjugate gradients with a multigrid preconditioner, so that time grows about as the number of
 * unknowns. It stops when the error's energy norm is near `tolerance` times the solution's.
 */
export function createSolver(
  system: PixelSystem,
  tolerance: number,
): (rightSide: Float64Array) => Float64Array {
  const size = system.pixels.length;
  const precondition = createCycle(system);
  const [direction, scratch] = [new Float64Array(size), new Float64Array(size)];

  return (rightSide) => {
    const solution = new Float64Array(size);
    const residual = rightSide.slice();
    precondition(residual, direction);
    let energy = dot(residual, direction);
    const goal = energy * tolerance ** 2;
    for (let iteration = 0; iteration < MAX_ITERATIONS && energy > goal; iteration++) {
      multiply(system, direction, scratch);
      const step = energy / dot(direction, scratch);
      for (let i = 0; i < size; i++) {
        solution[i] += step * direction[i];
        residual[i] -= step * scratch[i];
      }
      precondition(residual, scratch);
      const nextEnergy = dot(residual, scratch);
      const momentum = nextEnergy / energy;
      for (let i = 0; i < size; i++) direction[i] = scratch[i] + momentum * direction[i];
      energy = nextEnergy;
    }
    return solution;
  };
}

/** One symmetric V-cycle from zero. */
function createCycle(system: PixelSystem): Solver {
  const size = system.pixels.length;
  if (system.neighbours.length === 0) return (right, x) => relax(system, right, x, 1);

  const { coarse, parents } = coarsen(system);
  const solveCoarse = createCycle(coarse);
  const product = new Float64Array(size);
  const coarseRight = new Float64Array(coarse.pixels.length);
  const correction = new Float64Array(coarse.pixels.length);
  return (right, x) => {
    relax(system, right, x.fill(0), 1);
    multiply(system, x, product);
    coarseRight.fill(0);
    for (let i = 0; i < size; i++) coarseRight[parents[i]] += right[i] - product[i];
    solveCoarse(coarseRight, correction);
    for (let i = 0; i < size; i++) x[i] += OVERCORRECTION * correction[parents[i]];
    relax(system, right, x, -1);
  };
}

/** Merges each 2 x 2 block of pixels into one unknown, the parent of those in it. */
function coarsen(fine: PixelSystem): { coarse: PixelSystem; parents: Int32Array } {
  const width = Math.ceil(fine.width / 2);
  const blocks = fine.pixels.map(
    (pixel) => (Math.floor(pixel / fine.width) >> 1) * width + ((pixel % fine.width) >> 1),
  );
  const byBlock = blocks.map((_, i) => i).sort((a, b) => blocks[a] - blocks[b]);
  const parents = new Int32Array(blocks.length);
  const pixels: number[] = [];
  for (const i of byBlock) {
    if (pixels.at(-1) !== blocks[i]) pixels.push(blocks[i]);
    parents[i] = pixels.length - 1;
  }

  const diagonal = new Float64Array(pixels.length);
  const starts = new Int32Array(pixels.length + 1);
  const neighbours = new Int32Array(fine.neighbours.length);
  const weights = new Float64Array(fine.neighbours.length);
  const latestEntry = new Int32Array(pixels.length).fill(-1);
  let entries = 0;
  for (const i of byBlock) {
    const parent = parents[i];
    diagonal[parent] += fine.diagonal[i];
    for (let e = fine.starts[i]; e < fine.starts[i + 1]; e++) {
      const other = parents[fine.neighbours[e]];
      if (other === parent) {
        diagonal[parent] -= fine.weights[e];
        continue;
      }
      if (latestEntry[other] < starts[parent]) latestEntry[other] = entries++;
      neighbours[latestEntry[other]] = other;
      weights[latestEntry[other]] += fine.weights[e];
    }
    starts[parent + 1] = entries;
  }
  const links = { neighbours: neighbours.slice(0, entries), weights: weights.slice(0, entries) };
  return {
    parents,
    coarse: { pixels: Int32Array.from(pixels), width, diagonal, starts, ...links },
  };
}

/** One Gauss-Seidel sweep, forwards or backwards. */
function relax(system: PixelSystem, right: Float64Array, x: Float64Array, step: 1 | -1): void {
  const { diagonal, starts, neighbours, weights } = system;
  for (let i = step > 0 ? 0 : x.length - 1; i >= 0 && i < x.length; i += step) {
    let sum = right[i];
    for (let e = starts[i]; e < starts[i + 1]; e++) sum += weights[e] * x[neighbours[e]];
    x[i] = sum / diagonal[i];
  }
}

function multiply(system: PixelSystem, x: Float64Array, product: Float64Array): void {
  const { diagonal, starts, neighbours, weights } = system;
  for (let i = 0; i < x.length; i++) {
    let sum = diagonal[i] * x[i];
    for (let e = starts[i]; e < starts[i + 1]; e++) sum -= weights[e] * x[neighbours[e]];
    product[i] = sum;
  }
}
