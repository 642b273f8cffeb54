import type { Image } from '../../../formats/image.ts';
import { InputError } from '../../../fpca/errors.ts';
import { intersect, invert, subtract } from '../../../region/combine.ts';
import { findComponents } from '../../../region/components.ts';
import { clipBox, type Box } from '../../../region/geometry.ts';
import { countPixels, createMask, isEmpty, maskBounds, type Mask } from '../../../region/mask.ts';
import { fillHoles, removeSpecks } from '../../../region/morphology.ts';
import { paint, rasterise, rectangle } from '../../../region/shapes.ts';
import { median } from '../../median.ts';
import { compareAppearance, describeCells } from './appearance.ts';
import {
  cellsAround,
  clarityOf,
  geodesicDistances,
  inCells,
  prepareCut,
  where,
  type Cells,
} from './cells.ts';
import { refineOutline } from './refine.ts';

// GrabCut (Rother, Kolmogorov and Blake, SIGGRAPH 2004) on cells. All gains are log odds.

export interface CoarseCut {
  cells: Cells;
  object: Mask;
  /** How strong an edge the outline follows. The best outline in noise has about 0.85. */
  clarity: number;
}

const SMALLEST_BOX = 4;
const ROUNDS = 4;
/** The cost of a step of outline across even colour, for each cell across the box. */
const SMOOTHNESS = 0.23;
/** The object's model soon takes in whatever it was wrongly given, so a tie goes to the background. */
const HANDICAP = 1;
/** What a cell must gain to be in the first guess. */
const FIRST_GUESS = 1.5;
/** The object comes this near to each side of the box, as a share of the box. */
const WIDEST_GAP = 0.14;
/** Given in turn to the cells in a wider gap, until it closes. */
const GAP_GAINS = [0.6, 1.2, 1.8];
/** Pieces and holes below this share of the object are dropped. */
const SMALLEST_PIECE = 0.1;

/** The object in a box. The mask is empty if nothing in the box differs from its surroundings. */
export function cutObject(image: Image, drawn: Box): { object: Mask; clarity: number } {
  const box = clipBox(drawn, image);
  if (Math.min(box.width, box.height) < SMALLEST_BOX) {
    throw new InputError(
      `The box covers ${box.width} × ${box.height} pixels of an image of ${image.width} × ${image.height}. ` +
        `Put it around the object, at least ${SMALLEST_BOX} pixels each way.`,
    );
  }
  const { cells, object, clarity } = cutCoarsely(image, box);
  const refined = refineOutline(image, cells, object);
  return { object: intersect(refined, rasterise(rectangle(box), image), refined), clarity };
}

/** `box` lies within the image. Unless it `isLoose`, the object must come near each of its sides. */
export function cutCoarsely(
  image: Image,
  box: Box,
  { cellCount, isLoose }: { cellCount?: number; isLoose?: boolean } = {},
): CoarseCut {
  const cells = cellsAround(image, box, cellCount);
  const frame = inCells(cells, box);
  const open = rasterise(rectangle(frame), cells);
  const features = describeCells(cells);
  const prior = priorOf(cells, frame, open);
  const none = createMask(cells.width, cells.height);
  const cut = prepareCut(cells, open, none, SMOOTHNESS * Math.sqrt(countPixels(open)));

  const unlikeStrip = compareAppearance(features, open, invert(open));
  let guess = where(cells, (i) => open.data[i] && unlikeStrip(i) + prior[i] > FIRST_GUESS);
  let object = none;
  for (let round = 0; round < ROUNDS; round++) {
    const odds = compareAppearance(features, guess, invert(guess));
    const gains = prior.map((gain, i) => open.data[i] && gain + odds(i) - HANDICAP);
    guess = tidy(cut((i) => gains[i]));
    for (const extra of GAP_GAINS) {
      if (isLoose && !isEmpty(guess)) break;
      const gaps = gapsOf(guess, frame);
      if (!isEmpty(gaps)) guess = tidy(cut((i) => gains[i] + extra * gaps.data[i]));
    }
    if (isEmpty(guess)) break;
    object = guess;
  }
  const clarity = clarityOf(cells, object);
  return { cells, object: clarity > 0 ? object : none, clarity };
}

/** A place in a box, from -1 to 1 each way. */
function placeOf(cell: number, width: number, frame: Box): [number, number] {
  return [
    (2 * ((cell % width) + 0.5 - frame.x)) / frame.width - 1,
    (2 * (Math.floor(cell / width) + 0.5 - frame.y)) / frame.height - 1,
  ];
}

/** Favours the middle of the box, and what edges part from the strip around it. */
function priorOf(cells: Cells, frame: Box, open: Mask): Float32Array {
  const distances = geodesicDistances(cells, invert(open), { length: 0.002, colour: 1 });
  const usual = median(distances.filter((_, i) => open.data[i]));
  return distances.map((distance, i) => {
    const [x, y] = placeOf(i, cells.width, frame);
    const radius = Math.cbrt(Math.abs(x * x * x) + Math.abs(y * y * y));
    const enclosed = Math.min(distance / usual, 1) - 0.35 || 0;
    return 3 * Math.min(0.85 - radius, 0.4) + 1.4 * enclosed;
  });
}

/** The cells between the object and any side that it stays far from (Lempitsky et al., ICCV 2009). */
function gapsOf(object: Mask, frame: Box): Mask {
  const { width } = object;
  const bounds = maskBounds(object);
  const inner = 1 - WIDEST_GAP;
  const corners = bounds && [
    placeOf(bounds.y * width + bounds.x, width, frame),
    placeOf((bounds.y + bounds.height - 1) * width + bounds.x + bounds.width - 1, width, frame),
  ];
  // A gap takes in a little of the object, so that the two can join.
  const limit = (reach: number): number => (reach < 1 - 2 * WIDEST_GAP ? reach - 0.2 : inner);
  const [left, top] = corners?.[0].map((place) => -limit(-place)) ?? [0, 0];
  const [right, bottom] = corners?.[1].map(limit) ?? [0, 0];
  if (Math.min(-left, -top, right, bottom) === inner) return createMask(width, object.height);
  return where(object, (i) => {
    const [x, y] = placeOf(i, width, frame);
    return (
      Math.max(Math.abs(x), Math.abs(y)) < inner &&
      (x < left || x >= right || y < top || y > bottom)
    );
  });
}

function tidy(mask: Mask): Mask {
  const largest = findComponents(mask).reduce((most, { pixels }) => Math.max(most, pixels), 0);
  const kept = removeSpecks(mask, SMALLEST_PIECE * largest);
  for (const { shape, pixels } of findComponents(subtract(fillHoles(kept), kept), 4)) {
    if (pixels < SMALLEST_PIECE * largest) paint(kept, shape);
  }
  return kept;
}
