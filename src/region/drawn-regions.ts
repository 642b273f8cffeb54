import type { Point, Size } from './geometry.ts';
import type { Bit } from './mask.ts';
import { everything, type NamedRegion } from './named-regions.ts';
import { intersectionOf, shapeRuns, unionOf, without } from './run-sets.ts';
import { polygon } from './shapes.ts';

export interface Corner extends Point {
  /** The way here from the corner before, if it follows an edge and is not straight. */
  path?: Point[];
}

export interface Polygon {
  corners: Corner[];
  /** 1 adds its pixels to the region, and 0 cuts them out. */
  value: Bit;
}

/** A region as it is edited and stored. Its `runs` alone say which pixels it has. */
export interface DrawnRegion extends NamedRegion {
  /** Neither shown nor fitted. */
  hidden?: boolean;
  /** In the order in which they were drawn. */
  polygons?: Polygon[];
  /** What every other edit made of the region, which shows again where a polygon moves away. */
  beneath?: Uint32Array;
}

/** Those that are fitted. */
export function shownRegions<Region extends DrawnRegion>(regions: Region[] = []): Region[] {
  return regions.filter(({ hidden, runs }) => !hidden && runs.length > 0);
}

export function ringOf(corners: Corner[]): Point[] {
  return corners.flatMap(({ x, y, path = [] }) => [...path, { x, y }]);
}

export function enclosedBy(corners: Corner[], size: Size): Uint32Array {
  return shapeRuns(polygon([ringOf(corners)], 'nonzero'), size);
}

/** Adds or removes pixels. The region's polygons stay editable, unless nothing is left of it. */
export function paintRuns<Region extends DrawnRegion>(
  region: Region,
  painted: Uint32Array,
  value: Bit,
): Region {
  const runs = overlay(region.runs, painted, value);
  const beneath = region.beneath && overlay(region.beneath, painted, value);
  if (runs === region.runs && beneath === region.beneath) return region;
  return runs.length > 0 ? { ...region, runs, beneath } : withRuns(region, runs);
}

/** The region with other pixels altogether, which its polygons no longer outline. */
export function withRuns<Region extends DrawnRegion>(region: Region, runs: Uint32Array): Region {
  return { ...region, runs, polygons: undefined, beneath: undefined };
}

export function addPolygon<Region extends DrawnRegion>(
  region: Region,
  added: Polygon,
  size: Size,
): Region {
  const { polygons = [], runs, beneath = runs } = region;
  const enclosed = enclosedBy(added.corners, size);
  return {
    ...region,
    runs: overlay(runs, enclosed, added.value),
    polygons: [...polygons, added],
    beneath,
  };
}

/**
 * Gives a polygon other corners, or with none removes it. Only the pixels that it gains or loses
 * change, so what was painted or erased elsewhere stays.
 */
export function reshapePolygon<Region extends DrawnRegion>(
  region: Region,
  index: number,
  corners: Corner[],
  size: Size,
): Region {
  const { polygons: before = [], beneath = new Uint32Array() } = region;
  const polygons = before
    .with(index, { ...before[index], corners })
    .filter((own) => own.corners.length > 0);
  const layered = polygons.reduce(
    (runs, own) => overlay(runs, enclosedBy(own.corners, size), own.value),
    beneath,
  );
  const [old, next] = [enclosedBy(before[index].corners, size), enclosedBy(corners, size)];
  const swept = unionOf(without(old, next), without(next, old));
  return {
    ...region,
    runs: unionOf(without(region.runs, swept), intersectionOf(layered, swept)),
    polygons,
  };
}

export function invertRegion<Region extends DrawnRegion>(region: Region, size: Size): Region {
  const { runs, polygons, beneath } = region;
  return {
    ...region,
    runs: without(everything(size), runs),
    polygons: polygons?.map((own) => ({ ...own, value: own.value ? 0 : 1 })),
    beneath: beneath && without(everything(size), beneath),
  };
}

function overlay(runs: Uint32Array, painted: Uint32Array, value: Bit): Uint32Array {
  return value ? unionOf(runs, painted) : without(runs, painted);
}
