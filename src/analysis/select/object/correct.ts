import type { Image } from '../../../formats/image.ts';
import { intersect, invert, subtract, union } from '../../../region/combine.ts';
import { findComponents } from '../../../region/components.ts';
import { squaredDistances } from '../../../region/distance.ts';
import { clipBox, enclose, padBox, type Box, type Point } from '../../../region/geometry.ts';
import { createMask, isEmpty, maskBounds, type Mask } from '../../../region/mask.ts';
import { grow } from '../../../region/morphology.ts';
import { paint, rasterise, rectangle, stroke } from '../../../region/shapes.ts';
import { resample, wherePositive } from '../resample.ts';
import { compareAppearance, describeCells } from './appearance.ts';
import { cellsAround, geodesicDistances, inCells, prepareCut, where, type Cells } from './cells.ts';
import { refineOutline, signsOf } from './refine.ts';

/** A click, or a stroke through several points, on what is or is not part of the object. */
export interface Mark {
  points: Point[];
  adds: boolean;
}

export interface Correction {
  /** As it was dragged. */
  box: Box;
  /** The object so far. */
  object: Mask;
  /** The last is new. The others stay as they were marked. */
  marks: Mark[];
}

/** In cells. */
const MARK_WIDTH = 3;
const SMOOTHNESS = 12;
/** In log odds, at the mark itself. It fades with distance, and faster across an edge. */
const MARK_GAIN = 8;
/** The shares of that gain above which cells stand for the mark, and below which for the rest. */
const [NEAR, FAR] = [0.5, 0.15];

/** Cuts again around the last mark. Only what is connected to it changes, and only its way. */
export function correctObject(image: Image, { box, object, marks }: Correction): Mask {
  const { points, adds } = marks[marks.length - 1];
  const reach = 0.1 * Math.sqrt(box.width * box.height);
  const around = adds
    ? points.map((point) => padBox({ ...point, width: 0, height: 0 }, reach))
    : [];
  const bounds = clipBox(enclose([box, maskBounds(object) ?? box, ...around]), image);
  const cells = cellsAround(image, bounds);
  const shares = resample({ width: object.width, values: object.data }, cells.area, cells);
  const before = {
    width: cells.width,
    height: cells.height,
    data: Uint8Array.from(shares, Math.round),
  };

  const seeds = cellsUnder(cells, [{ points, adds }]);
  const kept = subtract(
    cellsUnder(
      cells,
      marks.filter((mark) => mark.adds !== adds),
    ),
    seeds,
  );
  const wrong = adds
    ? subtract(rasterise(rectangle(inCells(cells, bounds)), cells), before)
    : before;
  const changed = spread(cells, seeds, subtract(wrong, kept), adds ? before : invert(before));

  const apply = adds ? union : subtract;
  const refined = refineOutline(image, cells, apply(before, changed));
  const near = wherePositive(signsOf(grow(changed, 2)), cells.area, image);
  const corrected = apply(object, adds ? intersect(near, refined) : subtract(near, refined));
  paint(corrected, stroke(points, Math.max(2, cells.area.width / cells.width)), adds ? 1 : 0);
  return corrected;
}

function cellsUnder(cells: Cells, marks: Mark[]): Mask {
  const mask = createMask(cells.width, cells.height);
  for (const { points } of marks) {
    paint(
      mask,
      stroke(
        points.map((point) => inCells(cells, { ...point, width: 0, height: 0 })),
        MARK_WIDTH,
      ),
    );
  }
  return mask;
}

/** The `open` cells that go with the seeds to the side of the `settled` ones. */
function spread(cells: Cells, seeds: Mask, open: Mask, settled: Mask): Mask {
  if (isEmpty(seeds)) return seeds;
  // A click far from the outline speaks of a large error, and one beside it of a small one.
  const depths = squaredDistances(isEmpty(settled) ? invert(open) : settled);
  const depth = Math.sqrt(
    depths.reduce((most, value, i) => (seeds.data[i] ? Math.max(most, value) : most), 0),
  );
  const side = Math.sqrt(cells.width * cells.height);
  const reach = Math.min(depth, side / 3) + 0.05 * side;
  const distances = geodesicDistances(cells, seeds, { length: 1 / reach, colour: 0.2 });
  const closeness = distances.map((distance) => Math.exp(-distance));
  const alike = where(cells, (i) => seeds.data[i] || (open.data[i] && closeness[i] > NEAR));
  const others = where(cells, (i) => !settled.data[i] && closeness[i] < FAR);
  const odds = compareAppearance(describeCells(cells), alike, others);
  const sure = union(settled, seeds);
  const cut = prepareCut(cells, subtract(open, seeds), sure, SMOOTHNESS);
  const gained = subtract(
    cut((i) => MARK_GAIN * closeness[i] + odds(i) / 2 - 1),
    settled,
  );
  const changed = union(gained, seeds);
  for (const { shape } of findComponents(changed)) {
    if (isEmpty(intersect(rasterise(shape, cells), seeds))) paint(changed, shape, 0);
  }
  return changed;
}
