import { takeComponent } from './components.ts';
import { indexAt, type Point } from './geometry.ts';
import { fullMask, type Mask } from './mask.ts';
import type { Picture } from './picture.ts';
import { rasterise } from './shapes.ts';

/** The pixels that are, in every plane, within `tolerance` of the one at `seed`. NaN is like NaN. */
export function similarPixels(picture: Picture, seed: Point, tolerance: number): Mask {
  const similar = fullMask(picture.width, picture.height);
  const { data } = similar;
  for (const plane of picture.planes) {
    const wanted = plane[indexAt(seed, picture)];
    for (let i = 0; i < data.length; i++) {
      if (!(Math.abs(plane[i] - wanted) <= tolerance || Object.is(plane[i], wanted))) data[i] = 0;
    }
  }
  return similar;
}

/** The similar pixels that can be reached from `seed` without a diagonal step. */
export function floodFill(picture: Picture, seed: Point, tolerance: number): Mask {
  const similar = similarPixels(picture, seed, tolerance);
  return rasterise(takeComponent(similar, indexAt(seed, picture), 4).shape, picture);
}
