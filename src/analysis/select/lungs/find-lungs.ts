import type { Image } from '../../../formats/image.ts';
import { InputError } from '../../../fpca/errors.ts';
import { findComponents } from '../../../region/components.ts';
import {
  clipBox,
  enclose,
  overlap,
  wholeBox,
  type Box,
  type Size,
} from '../../../region/geometry.ts';
import { boundsOf, countPixels, createMask, type Mask } from '../../../region/mask.ts';
import { fillHoles } from '../../../region/morphology.ts';
import { namedRegion } from '../../../region/named-regions.ts';
import { rasterise } from '../../../region/shapes.ts';
import { blur, wherePositive, type Plane } from '../resample.ts';
import type { Selected } from '../selected.ts';
import { runNetwork, type Reading } from './network.ts';
import { readBothWays, readView, reduce, withinBorder, type View } from './view.ts';
import { loadWeights } from './weights.ts';

const NAMES = ['Right lung', 'Left lung'];
/** The log odds of a chest that are enough as the image stands, and once it is turned or inverted. */
const [LEAST_ODDS, LEAST_ODDS_CHANGED] = [0, 4];
/** A chest that fills little of the picture is less plain until it is seen closer. */
const WIDE_VIEW_ALLOWANCE = 3;
/** Each lung's share of the view. */
const SMALLEST_LUNG = 0.015;
/** Of the places that may be lung, the share on which the network is undecided. */
const MOST_DOUBT = 0.35;
/** Around the lungs in the closer view, as shares of their extent. */
const MARGINS = { across: 0.09, down: 0.15 };

/**
 * The patient's right lung, then the left. Throws an InputError if the image does not look like a
 * frontal chest X-ray.
 */
export async function findLungs(image: Image): Promise<Selected> {
  const weights = await loadWeights();
  const picture = reduce(image);
  const box = withinBorder(picture);
  for (const turns of [0, 1, 3, 2]) {
    for (const isNegative of turns ? [false] : [false, true]) {
      const wide = { box, turns, isNegative };
      const least = turns || isNegative ? LEAST_ODDS_CHANGED : LEAST_ODDS;
      const first = readView(picture, wide, (input) => runNetwork(weights, input));
      if (first.chest < least - WIDE_VIEW_ALLOWANCE || !hasTwoLungs(first)) continue;
      const close = { ...wide, box: overlap(aroundLungs(first, box, picture), box) };
      const reading = readView(picture, close, (input) => readBothWays(weights, input));
      if (reading.chest < least || !hasTwoLungs(reading) || doubtOf(reading) > MOST_DOUBT) continue;
      const area = clipBox(scaleBox(close.box, picture, wholeBox(image)), image);
      const regions = separate(reading.lungs).map((lung, side) =>
        namedRegion(NAMES[side], wherePositive(lung, area, image)),
      );
      return { regions, notes: notesOn(close, reading) };
    }
  }
  throw new InputError(
    'No lungs were found: this does not look like a frontal chest X-ray. Draw the region, or use a mask.',
  );
}

function hasTwoLungs({ lungs }: Reading): boolean {
  return lungs.every((lung) => countPixels(mainPart(lung)) >= SMALLEST_LUNG * lung.values.length);
}

function doubtOf({ lungs: [left, right] }: Reading): number {
  const possible = left.values
    .map((odds, i) => Math.max(odds, right.values[i]))
    .filter((odds) => odds > -2);
  return possible.filter((odds) => odds < 2).length / possible.length;
}

function mainPart(lung: Plane): Mask {
  const parts = findComponents(wherePositive(lung, wholeBox(lung), lung), 4);
  const [largest] = parts.sort((a, b) => b.pixels - a.pixels);
  return largest ? fillHoles(rasterise(largest.shape, lung)) : createMask(lung.width, lung.height);
}

function aroundLungs({ lungs }: Reading, seen: Box, picture: Size): Box {
  const { x, y, width, height } = scaleBox(
    enclose(lungs.map((lung) => boundsOf(mainPart(lung)))),
    lungs[0],
    seen,
  );
  const [across, down] = [MARGINS.across * width, MARGINS.down * height];
  return clipBox(
    { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down },
    picture,
  );
}

/** Where a box in a picture of `size` lies once that picture is stretched over `onto`. */
function scaleBox({ x, y, width, height }: Box, size: Size, onto: Box): Box {
  const [across, down] = [onto.width / size.width, onto.height / size.height];
  return {
    x: onto.x + x * across,
    y: onto.y + y * down,
    width: width * across,
    height: height * down,
  };
}

/** Leaves each lung one smooth piece without holes, and gives a place that both claim to the likelier. */
function separate(lungs: Plane[]): Plane[] {
  const [left, right] = lungs.map((rough) => {
    const lung = blur(rough, 1);
    const { data } = mainPart(lung);
    return lung.values.map((odds, i) => (data[i] ? 1 : -1) * Math.abs(odds));
  });
  return [
    left.map((odds, i) => Math.min(odds, odds - right[i])),
    right.map((odds, i) => Math.min(odds, odds - left[i])),
  ].map((values) => ({ ...lungs[0], values }));
}

function notesOn({ turns, isNegative }: View, { mirrored }: Reading): string[] {
  const notes = ['The lungs were outlined by a model. Check the outlines before you rely on them.'];
  if (isNegative) notes.push('The X-ray was read as a negative, with dark bones.');
  if (turns)
    notes.push(`The X-ray was read as lying ${turns === 2 ? 'upside down' : 'on its side'}.`);
  if (mirrored > LEAST_ODDS_CHANGED) {
    notes.push(
      'The heart seems to lie on the patient’s right. If the X-ray is mirrored, the lungs’ names are swapped.',
    );
  }
  return notes;
}
