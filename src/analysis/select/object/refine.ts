import type { Image } from '../../../formats/image.ts';
import { wholeBox } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { blur, interpolate, wherePositive, type Plane } from '../resample.ts';
import { averageIntoCells, prepareCut, type Cells } from './cells.ts';

/** The most that one round divides a cell's side by. */
const LARGEST_STEP = 4;
/** Past this many, the last outline is interpolated. */
const MOST_CELLS = 1.5e6;
/** The colours on each side of the outline are means over this many cells around. */
const NEARBY = 2;
const SMOOTHNESS = 3;

/** From a mask of cells to one of the image, by cutting a band along the outline ever finer. */
export function refineOutline(image: Image, coarse: Cells, object: Mask): Mask {
  const { area } = coarse;
  const first = area.width / coarse.width;
  const last = Math.max(1, Math.sqrt((area.width * area.height) / MOST_CELLS));
  const rounds = Math.ceil(Math.log(first / last) / Math.log(LARGEST_STEP));
  let [cells, mask] = [coarse, object];
  for (let left = rounds - 1; left >= 0; left--) {
    const finer = averageIntoCells(image, area, last * (first / last) ** (left / rounds));
    [cells, mask] = [finer, cutBand(cells, mask, finer)];
  }
  return wherePositive(blur(signsOf(mask), rounds > 0 ? 1 : 0), area, image);
}

export function signsOf({ width, height, data }: Mask): Plane {
  const values = new Float32Array(data.length);
  for (let i = 0; i < values.length; i++) values[i] = 2 * data[i] - 1;
  return { width, height, values };
}

function cutBand(coarse: Cells, object: Mask, fine: Cells): Mask {
  const { width, height } = fine;
  const side = blur(signsOf(object), 1);
  const unsure = { ...side, values: side.values.map((value) => 0.9 - Math.abs(value)) };
  const [band, fixed] = [unsure, side].map((plane) => wherePositive(plane, wholeBox(fine), fine));
  const nearby = new Map<number, Float64Array[]>();
  const cut = prepareCut(fine, band, fixed, SMOOTHNESS);
  return cut((cell) => {
    const x = (((cell % width) + 0.5) * coarse.width) / width;
    const y = ((Math.floor(cell / width) + 0.5) * coarse.height) / height;
    const parent = Math.floor(y) * coarse.width + Math.floor(x);
    const means = nearby.get(parent) ?? meansAround(coarse, object, Math.floor(x), Math.floor(y));
    nearby.set(parent, means);
    let lead = 0;
    let apart = fine.contrast;
    for (let c = 0; c < fine.colours.length; c++) {
      const colour = fine.colours[c][cell];
      lead += (colour - means[0][c]) ** 2 - (colour - means[1][c]) ** 2;
      apart += (means[0][c] - means[1][c]) ** 2;
    }
    return Math.tanh(lead / apart || 0) + interpolate(side, x, y);
  });
}

/** The mean colours of the background and of the object near a cell. */
function meansAround(
  { width, height, colours }: Cells,
  { data }: Mask,
  x: number,
  y: number,
): Float64Array[] {
  const sums = [0, 1].map(() => new Float64Array(colours.length));
  const counts = [0, 0];
  for (let row = Math.max(y - NEARBY, 0); row <= Math.min(y + NEARBY, height - 1); row++) {
    for (
      let column = Math.max(x - NEARBY, 0);
      column <= Math.min(x + NEARBY, width - 1);
      column++
    ) {
      const cell = row * width + column;
      counts[data[cell]]++;
      for (let c = 0; c < colours.length; c++) sums[data[cell]][c] += colours[c][cell];
    }
  }
  return sums.map((sum, side) => sum.map((value) => value / counts[side]));
}
