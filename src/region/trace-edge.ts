import { cheapestPath, type StepCost } from './cheapest-path.ts';
import { boxBetween, clamp, clipBox, distance, padBox } from './geometry.ts';
import type { Box, Point, Size } from './geometry.ts';
import type { Raster } from './raster.ts';

/** How far a path may stray from the box of its ends: a share of their distance, plus pixels. */
const REACH = { share: 0.4, pixels: 8 };
/** A longer path is searched for on a coarser lattice, so the time does not grow with the image. */
const MAX_NODES = 100_000;
/** The cost of straying from the straight line by the distance of the ends. It settles ties. */
const STRAIGHTNESS = 0.5;
/** What a step costs on the sharpest edge, so that a near edge wins over a sharper one far off. */
const LEAST_COST = 0.3;

/** Nodes on pixel corners, `step` pixels apart, the first of them at (x, y). */
interface Lattice extends Point, Size {
  step: number;
}

/**
 * A path from one point to another that keeps to the raster's edges, and is straight where there
 * are none: the live wire of Mortensen and Barrett, "Intelligent scissors", SIGGRAPH 1995.
 */
export function traceEdge(raster: Raster, from: Point, to: Point): Point[] {
  if (beyondOneSide(raster, from, to)) return [from, to];
  const margin = REACH.pixels + REACH.share * distance(from, to);
  const lattice = latticeOver(clipBox(padBox(boxBetween(from, to), margin), raster));
  const { step } = lattice;
  const [start, goal] = [from, to].map(({ x, y }) => ({
    x: clamp(Math.round((x - lattice.x) / step), 0, lattice.width - 1),
    y: clamp(Math.round((y - lattice.y) / step), 0, lattice.height - 1),
  }));
  const cost = edgeCost(raster, lattice, strayPenalties(lattice, start, goal));
  const between = cheapestPath(lattice, start, goal, cost)
    .slice(1, -1)
    .map(({ x, y }) => ({ x: lattice.x + x * step, y: lattice.y + y * step }));
  const path = [from, ...between, to];
  return step > 1 ? withoutStairs(path) : path;
}

/** Two clicks just off the raster cut along its border. */
function beyondOneSide({ width, height }: Size, a: Point, b: Point): boolean {
  const beyond = (p: number, q: number, limit: number): boolean =>
    Math.max(p, q) <= 0 || Math.min(p, q) >= limit;
  return beyond(a.x, b.x, width) || beyond(a.y, b.y, height);
}

function latticeOver({ x, y, width, height }: Box): Lattice {
  const step = Math.max(1, Math.ceil(Math.sqrt((width * height) / MAX_NODES)));
  return { x, y, step, width: Math.floor(width / step) + 1, height: Math.floor(height / step) + 1 };
}

/** A step is cheap where the raster changes fast across it, compared with the lattice as a whole. */
function edgeCost(raster: Raster, lattice: Lattice, penalties: Float32Array): StepCost {
  const { xx, xy, yy } = structureTensor(raster, lattice);
  const typical = xx.reduce((sum, value, i) => sum + Math.sqrt(value + yy[i]), 0) / xx.length || 1;
  return (from, to, dx, dy) => {
    const squaredLength = dx * dx + dy * dy;
    const across =
      dy * dy * (xx[from] + xx[to]) -
      2 * dx * dy * (xy[from] + xy[to]) +
      dx * dx * (yy[from] + yy[to]);
    const strength = Math.sqrt(Math.max(across, 0) / (2 * squaredLength));
    return Math.sqrt(squaredLength) * penalties[to] * (LEAST_COST + typical / (typical + strength));
  };
}

function strayPenalties({ width, height }: Size, start: Point, goal: Point): Float32Array {
  const [dx, dy] = [goal.x - start.x, goal.y - start.y];
  const scale = STRAIGHTNESS / (dx * dx + dy * dy || 1);
  return new Float32Array(width * height).map((_, i) => {
    const offset = ((i % width) - start.x) * dy - (Math.floor(i / width) - start.y) * dx;
    return 1 + scale * Math.abs(offset);
  });
}

/** The products of the gradient's parts at each node, summed over planes so that colour counts. */
function structureTensor(
  raster: Raster,
  lattice: Lattice,
): Record<'xx' | 'xy' | 'yy', Float64Array> {
  const { width, height } = lattice;
  const [xx, xy, yy] = [0, 1, 2].map(() => new Float64Array(width * height));
  for (const plane of raster.planes) {
    const cells = cellsAround(plane, raster, lattice);
    const stride = width + 3;
    for (let node = 0; node < xx.length; node++) {
      const corner = node + 3 * Math.floor(node / width);
      let gx = 0;
      let gy = 0;
      for (let j = 0; j < 4; j++) {
        for (let i = 0; i < 4; i++) {
          const value = cells[corner + j * stride + i];
          gx += DERIVATIVE[i] * BLUR[j] * value;
          gy += BLUR[i] * DERIVATIVE[j] * value;
        }
      }
      if (!Number.isFinite(gx * gx + gy * gy)) continue;
      xx[node] += gx * gx;
      xy[node] += gx * gy;
      yy[node] += gy * gy;
    }
  }
  return { xx, xy, yy };
}

const BLUR = [1, 3, 3, 1];
const DERIVATIVE = [-1, -1, 1, 1];

/** The squares between the nodes, and two more on every side, each as the sum of four samples. */
function cellsAround(plane: ArrayLike<number>, image: Size, lattice: Lattice): Float64Array {
  const [width, height] = [lattice.width + 3, lattice.height + 3];
  const samples = (cells: number, origin: number, limit: number): Int32Array =>
    new Int32Array(2 * cells).map((_, i) =>
      clamp(origin + (i / 2 - 1.75) * lattice.step, 0, limit - 1),
    );
  const columns = samples(width, lattice.x, image.width);
  const cells = new Float64Array(width * height);
  samples(height, lattice.y, image.height).forEach((y, j) => {
    for (let i = 0; i < columns.length; i++) {
      cells[(j >> 1) * width + (i >> 1)] += plane[y * image.width + columns[i]];
    }
  });
  return cells;
}

function withoutStairs(path: Point[]): Point[] {
  return path.map((point, i) => {
    if (i === 0 || i === path.length - 1) return point;
    const [before, after] = [path[i - 1], path[i + 1]];
    return { x: (before.x + point.x + after.x) / 3, y: (before.y + point.y + after.y) / 3 };
  });
}
