import type { Mask } from '../../region/mask.ts';
import { FOUR_NEIGHBOURS, type Link } from './interpolate.ts';

/** A symmetric 2 x 2 matrix. */
interface Tensor {
  xx: number;
  xy: number;
  yy: number;
}

type Offset = [dx: number, dy: number];

/** Sharpens the preference for the main direction. */
const CONTRAST = 3;
/** Diffusion across the grain is at least this share of that along it. */
const LEAST_ACROSS = 0.005;
/** Keeps corners connected where the longer links would leave the picture. */
const FAINT_LINKS = FOUR_NEIGHBOURS.map((link) => ({ ...link, weight: 0.001 }));

/** Links that carry values along the direction in which edges run among the pixels of `where`. */
export function linksAlongGrain(planes: Float64Array[], where: Mask): Link[] {
  const { xx, xy, yy } = structureTensor(planes, where);
  const coherence = xx + yy > 0 ? Math.hypot(xx - yy, 2 * xy) / (xx + yy) : 0;
  const across = ((1 - coherence) / (1 + coherence)) ** CONTRAST + LEAST_ACROSS;
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const diffusion = {
    xx: across * cos * cos + sin * sin,
    xy: (across - 1) * cos * sin,
    yy: across * sin * sin + cos * cos,
  };
  return [...decompose(diffusion), ...FAINT_LINKS];
}

/** The summed outer products of the gradients, by Scharr's filter, which favours no direction. */
function structureTensor(planes: Float64Array[], { width, height, data }: Mask): Tensor {
  const tensor = { xx: 0, xy: 0, yy: 0 };
  for (const plane of planes) {
    const slope = (i: number, along: number, aside: number): number =>
      10 * (plane[i + along] - plane[i - along]) +
      3 * (plane[i + along + aside] - plane[i - along + aside]) +
      3 * (plane[i + along - aside] - plane[i - along - aside]);
    for (let y = 1; y < height - 1; y++) {
      for (let i = y * width + 1; i < (y + 1) * width - 1; i++) {
        if (!data[i]) continue;
        const [dx, dy] = [slope(i, 1, width), slope(i, width, 1)];
        tensor.xx += dx * dx;
        tensor.xy += dx * dy;
        tensor.yy += dy * dy;
      }
    }
  }
  return tensor;
}

/**
 * Selling's decomposition of a positive definite tensor into three whole-pixel offsets with
 * non-negative weights. These make every filled value a mean of known ones, so none overshoots.
 */
function decompose({ xx, xy, yy }: Tensor): Link[] {
  const product = (a: Offset, b: Offset): number =>
    xx * a[0] * b[0] + xy * (a[0] * b[1] + a[1] * b[0]) + yy * a[1] * b[1];
  let a: Offset = [1, 0];
  let b: Offset = [0, 1];
  let c: Offset = [-1, -1];
  for (let obtusePairs = 0; obtusePairs < 3; [a, b, c] = [b, c, a]) {
    if (product(a, b) > 1e-12) {
      c = [a[0] - b[0], a[1] - b[1]];
      a = [-a[0], -a[1]];
      obtusePairs = 0;
    } else obtusePairs++;
  }
  const link = (p: Offset, q: Offset, [x, y]: Offset): Link => ({
    dx: -y,
    dy: x,
    weight: -product(p, q),
  });
  return [link(a, b, c), link(b, c, a), link(c, a, b)].filter(({ weight }) => weight > 1e-9);
}
