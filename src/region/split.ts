import { findComponents } from './components.ts';
import { enclosedBy, type DrawnRegion, type Polygon } from './drawn-regions.ts';
import type { Size } from './geometry.ts';
import { isUnnamed, maskOfRegions, pixelsIn } from './named-regions.ts';
import { intersectionOf, shapeRuns, without } from './run-sets.ts';
import { rectangle } from './shapes.ts';

/** A piece with less than this share of the largest's pixels is a speck. */
const SPECK_SHARE = 0.02;

/**
 * A region for each separate piece, from left to right, with the polygons that lie on it. Specks
 * stay with the first.
 */
export function splitRegion(region: DrawnRegion, size: Size): DrawnRegion[] {
  const all = findComponents(maskOfRegions([region], size));
  const largest = all.reduce((most, { pixels }) => Math.max(most, pixels), 0);
  const pieces = all
    .filter(({ pixels }) => pixels >= SPECK_SHARE * largest)
    .sort((a, b) => a.bounds.x - b.bounds.x);
  if (pieces.length < 2) return [region];
  const others = pieces.slice(1).map(({ shape }) => shapeRuns(shape, size));
  const owned = [others.reduce(without, region.runs), ...others];
  // A polygon that cuts a hole shares no pixel with its piece, but lies within its bounds.
  const pieceOf = ({ corners, value }: Polygon): number => {
    const enclosed = enclosedBy(corners, size);
    const shared = pieces.map(({ bounds }, index) =>
      pixelsIn(intersectionOf(enclosed, value ? owned[index] : shapeRuns(rectangle(bounds), size))),
    );
    return shared.indexOf(shared.reduce((most, pixels) => Math.max(most, pixels)));
  };
  const owners = region.polygons?.map(pieceOf);
  return owned.map((runs, index) => ({
    name: isUnnamed(region) ? `Part ${index + 1}` : `${region.name} ${index + 1}`,
    runs,
    polygons: region.polygons?.filter((_, at) => owners?.[at] === index),
    beneath: region.beneath && without(region.beneath, without(region.runs, runs)),
  }));
}
