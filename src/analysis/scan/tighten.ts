import type { Image } from '../../formats/image.ts';
import { intersect } from '../../region/combine.ts';
import { clamp, clipBox, overlap, overlaps, type Box } from '../../region/geometry.ts';
import { countPixels, maskBounds, type Mask } from '../../region/mask.ts';
import { runsOf } from '../../region/named-regions.ts';
import { cutCoarsely, type CoarseCut } from '../select/object/cut.ts';
import { refineOutline } from '../select/object/refine.ts';
import type { Finding } from './findings.ts';
import { outerAround, type ScanGeometry } from './geometry.ts';

/** The cut's box is this much larger than the window on each side, as a share of it. */
const SLACK = 0.15;
const CELLS = 2500;
/** The first findings are also tried this far to each side, in windows. */
const SHIFTED = 3;
const SHIFTS = [
  [-0.6, 0],
  [0.6, 0],
  [0, -0.6],
  [0, 0.6],
];
/** An object beside the window must have an outline this many times as strong as that in it. */
const CLEARLY_STRONGER = 2;

interface Scanned {
  image: Image;
  region: Mask;
  geometry: ScanGeometry;
  findings: Finding[];
  /** A model of the whole region predicted the windows, and no object spoils that. */
  isModelled: boolean;
}

/** Gives each finding its object. One that an earlier finding has moved onto is dropped. */
export function tightenFindings(scanned: Scanned): Finding[] {
  const kept: Finding[] = [];
  const isFree = ({ inner }: Finding): boolean =>
    !kept.some((other) => overlaps(other.inner, inner));
  scanned.findings.forEach((finding, place) => {
    const tightened = tighten(scanned, finding, place);
    if (isFree(tightened)) kept.push(tightened);
  });
  return kept;
}

/**
 * Cuts out the object at a finding, which is at `place` in the list. An object spoils the prediction
 * of the windows beside it, so one of those may have been listed; it then moves onto the object.
 */
function tighten(
  { image, region, geometry, isModelled }: Scanned,
  finding: Finding,
  place: number,
): Finding {
  const { inner } = finding;
  const cutAt = ([across, down]: number[]): CoarseCut => {
    const window = shifted(inner, across * inner.width, down * inner.height, geometry.area);
    const [x, y] = [SLACK * inner.width, SLACK * inner.height];
    const box = {
      x: window.x - x,
      y: window.y - y,
      width: window.width + 2 * x,
      height: window.height + 2 * y,
    };
    return cutCoarsely(image, clipBox(box, image), { cellCount: CELLS, isLoose: true });
  };
  const own = cutAt([0, 0]);
  const beside = place < SHIFTED && !isModelled ? SHIFTS.map(cutAt) : [];
  const [best = own] = beside
    .filter(({ clarity }) => clarity > CLEARLY_STRONGER * own.clarity)
    .sort((a, b) => b.clarity - a.clarity);
  const mask = refineOutline(image, best.cells, best.object);
  const box = maskBounds(intersect(mask, region, mask));
  if (!box) return finding;
  const object = { box, pixels: countPixels(mask), runs: runsOf(mask) };
  if (best === own) return { ...finding, object };
  const moved = shifted(
    inner,
    box.x - inner.x + (box.width - inner.width) / 2,
    box.y - inner.y + (box.height - inner.height) / 2,
    geometry.area,
  );
  return {
    ...finding,
    inner: moved,
    outer: overlap(outerAround(moved, geometry), geometry.area),
    object,
  };
}

function shifted(box: Box, across: number, down: number, area: Box): Box {
  return {
    ...box,
    x: clamp(Math.round(box.x + across), area.x, area.x + area.width - box.width),
    y: clamp(Math.round(box.y + down), area.y, area.y + area.height - box.height),
  };
}
