import fc from 'fast-check';
import { intersect } from '../region/combine.ts';
import { distance, type Point, type Size } from '../region/geometry.ts';
import { countPixels, type Mask } from '../region/mask.ts';

/** A mask drawn as text, with `#` inside: `drawn('.#.', '###')`. */
export const drawn = (...rows: string[]) =>
  maskWhere({ width: rows[0].length, height: rows.length }, (x, y) => rows[y][x] === '#');

export function maskWhere({ width, height }: Size, inside: (x: number, y: number) => unknown) {
  const data = Uint8Array.from({ length: width * height }, (_, i) =>
    inside(i % width, Math.floor(i / width)) ? 1 : 0,
  );
  return { width, height, data };
}

export const pixelsOf = ({ width, data }: Mask) =>
  [...data].flatMap((inside, i) => (inside ? [{ x: i % width, y: Math.floor(i / width) }] : []));

const side = fc.integer({ min: 1, max: 12 });

/** Small masks of every density, from empty to full. */
export const anyMask = fc
  .tuple(side, side, fc.nat(10), fc.array(fc.noBias(fc.nat(9)), { minLength: 144, maxLength: 144 }))
  .map(([width, height, density, draws]) =>
    maskWhere({ width, height }, (x, y) => draws[y * width + x] < density),
  );

/** The pixels that can be reached from a seed, found the slow and obvious way. */
export function reachable(mask: Mask, seed: Point, connectivity: 4 | 8) {
  const longestStep = connectivity === 8 ? 1.5 : 1;
  const pixels = pixelsOf(mask);
  const reached = new Set(pixels.filter((pixel) => distance(pixel, seed) === 0));
  for (const from of reached) {
    for (const pixel of pixels) if (distance(from, pixel) <= longestStep) reached.add(pixel);
  }
  const indices = new Set([...reached].map(({ x, y }) => y * mask.width + x));
  return maskWhere(mask, (x, y) => indices.has(y * mask.width + x));
}

export function dice(a: Mask, b: Mask) {
  return (2 * countPixels(intersect(a, b))) / (countPixels(a) + countPixels(b));
}

/** Its half-axes, and its shift to the right and down, are shares of the sides. */
export function centralEllipse(size: Size, halfAxis: number, [right, down] = [0, 0]) {
  return maskWhere(size, (x, y) => {
    const [across, along] = [(x + 0.5) / size.width - right, (y + 0.5) / size.height - down];
    return Math.hypot(across - 0.5, along - 0.5) <= halfAxis;
  });
}

/** Each new pixel takes the value under its centre. */
export function scaleMask(mask: Mask, size: Size) {
  const under = (at: number, side: keyof Size) =>
    Math.floor(((at + 0.5) * mask[side]) / size[side]);
  return maskWhere(size, (x, y) => mask.data[under(y, 'height') * mask.width + under(x, 'width')]);
}
