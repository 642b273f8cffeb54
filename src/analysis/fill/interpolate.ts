import { countPixels, type Mask } from '../../region/mask.ts';
import { createSolver, type PixelSystem } from './multigrid.ts';

/** Ties every pixel to those at plus and minus (dx, dy). */
export interface Link {
  dx: number;
  dy: number;
  weight: number;
}

/** Returns a copy of `values` in which the unknown pixels, which it never reads, are filled in. */
export type Interpolator = (values: Float64Array) => Float64Array;

export const FOUR_NEIGHBOURS: Link[] = [
  { dx: 1, dy: 0, weight: 1 },
  { dx: 0, dy: 1, weight: 1 },
];

/** The solver's relative error: for a result, for comparing candidates, and for a preview. */
export const TOLERANCES = { exact: 1e-5, trial: 2e-3, preview: 3e-2 };

/**
 * Makes each unknown pixel the weighted mean of the pixels linked to it within the picture. With
 * the default links that is harmonic inpainting. At least one pixel must be known.
 */
export function createInterpolator(
  known: Mask,
  tolerance: number,
  links = FOUR_NEIGHBOURS,
): Interpolator {
  const { system, boundary } = buildSystem(known, links);
  const solve = createSolver(system, tolerance);
  return (values) => {
    // Solving for departures from one value keeps the tolerance independent of the data's offset.
    const level = values[boundary[0]?.pixel];
    const rightSide = new Float64Array(system.pixels.length);
    for (const { unknown, pixel, weight } of boundary) {
      rightSide[unknown] += weight * (values[pixel] - level);
    }
    const solution = solve(rightSide);
    const filled = values.slice();
    for (let i = 0; i < solution.length; i++) filled[system.pixels[i]] = level + solution[i];
    return filled;
  };
}

/** A link from an unknown to a known pixel. */
interface BoundaryLink {
  unknown: number;
  pixel: number;
  weight: number;
}

function buildSystem(
  known: Mask,
  links: Link[],
): { system: PixelSystem; boundary: BoundaryLink[] } {
  const { width, height, data } = known;
  const pixels = new Int32Array(data.length - countPixels(known));
  const unknownAt = new Int32Array(data.length);
  for (let pixel = 0, count = 0; pixel < data.length; pixel++) {
    if (data[pixel]) continue;
    unknownAt[pixel] = count;
    pixels[count++] = pixel;
  }

  const bothWays = links.flatMap((link) => [link, { ...link, dx: -link.dx, dy: -link.dy }]);
  const diagonal = new Float64Array(pixels.length);
  const starts = new Int32Array(pixels.length + 1);
  const neighbours = new Int32Array(pixels.length * bothWays.length);
  const weights = new Float64Array(neighbours.length);
  const boundary: BoundaryLink[] = [];
  let entries = 0;
  for (let unknown = 0; unknown < pixels.length; unknown++) {
    for (const { dx, dy, weight } of bothWays) {
      const x = (pixels[unknown] % width) + dx;
      const y = Math.floor(pixels[unknown] / width) + dy;
      if (x < 0 || x >= width || y < 0 || y >= height) continue;
      const pixel = y * width + x;
      diagonal[unknown] += weight;
      if (data[pixel]) {
        boundary.push({ unknown, pixel, weight });
      } else {
        neighbours[entries] = unknownAt[pixel];
        weights[entries++] = weight;
      }
    }
    starts[unknown + 1] = entries;
  }
  const used = neighbours.subarray(0, entries);
  return { system: { pixels, width, diagonal, starts, neighbours: used, weights }, boundary };
}
