import {
  addPolygon,
  enclosedBy,
  paintRuns,
  shownRegions,
  type DrawnRegion,
  type Polygon,
} from '../../region/drawn-regions.ts';
import type { Size } from '../../region/geometry.ts';
import type { Bit } from '../../region/mask.ts';
import { colourAt, everything, isUnnamed, pixelsIn } from '../../region/named-regions.ts';
import { intersectionOf } from '../../region/run-sets.ts';

/** A row of the document's list of regions. Each change makes a new object. */
export interface Region extends DrawnRegion {
  /** Stays the same through edits. It is not stored. */
  id: number;
  colour: string;
}

export interface RegionList {
  regions: Region[];
  /** The one that tools add to; the first, if none has this id. */
  activeId: number;
}

export function activeRegion({ regions, activeId }: RegionList): Region | undefined {
  return regions.find(({ id }) => id === activeId) ?? regions.at(0);
}

/** The list with more regions at its end. Each gets an id, and a colour that is not in use. */
export function appended(regions: Region[], added: DrawnRegion[]): Region[] {
  const firstId = regions.reduce((most, { id }) => Math.max(most, id), 0) + 1;
  const used = new Set([...regions, ...added].map(({ colour }) => colour));
  const free = [...regions, ...added]
    .map((_, index) => colourAt(index))
    .filter((colour) => !used.has(colour));
  const adopted = added.map((region, index) => ({
    ...region,
    id: firstId + index,
    colour: region.colour ?? free.shift() ?? colourAt(regions.length + index),
  }));
  return [...regions, ...adopted];
}

/** The list with an empty region at its end, which is the active one. */
export function withNewRegion(regions: Region[]): RegionList {
  const names = new Set(regions.map(({ name }) => name));
  let number = regions.length + 1;
  while (names.has(`Region ${number}`)) number++;
  const longer = appended(regions, [{ name: `Region ${number}`, runs: new Uint32Array() }]);
  return { regions: longer, activeId: longer[regions.length].id };
}

/** Changes the active region and shows it. With no region, one is begun. */
function changeActive(list: RegionList, change: (region: Region) => Region): Region[] {
  const { regions, activeId } = list.regions.length > 0 ? list : withNewRegion([]);
  const active = activeRegion({ regions, activeId });
  return regions.map((region) =>
    region === active ? change(region.hidden ? { ...region, hidden: false } : region) : region,
  );
}

/** Adds pixels to the active region, or takes them from all that are shown. */
export function painted(list: RegionList, runs: Uint32Array, value: Bit, size: Size): Region[] {
  if (runs.length === 0) return list.regions;
  if (value) return changeActive(list, (region) => paintRuns(region, runs, 1));
  return tidied(
    cuttable(list, size).map((region) => (region.hidden ? region : paintRuns(region, runs, 0))),
  );
}

/** A polygon that cuts takes pixels from all regions, and stays editable in the one that loses most. */
export function withPolygon(list: RegionList, polygon: Polygon, size: Size): Region[] {
  const enclosed = enclosedBy(polygon.corners, size);
  if (enclosed.length === 0) return list.regions;
  if (polygon.value) return changeActive(list, (region) => addPolygon(region, polygon, size));
  const regions = cuttable(list, size);
  const losses = regions.map(({ hidden, runs }) =>
    hidden ? 0 : pixelsIn(intersectionOf(runs, enclosed)),
  );
  const owner = losses.indexOf(losses.reduce((most, loss) => Math.max(most, loss)));
  if (losses[owner] === 0) return list.regions;
  const cut = (region: Region, index: number): Region =>
    index === owner ? addPolygon(region, polygon, size) : paintRuns(region, enclosed, 0);
  return tidied(regions.map((region, index) => (losses[index] > 0 ? cut(region, index) : region)));
}

/** With nothing drawn everything is fitted, so that is what subtracting cuts from. */
function cuttable(list: RegionList, size: Size): Region[] {
  return shownRegions(list.regions).length > 0
    ? list.regions
    : painted(list, everything(size), 1, size);
}

/** A lone region with neither pixels nor a name of its own is no region at all. */
export function tidied(regions: Region[]): Region[] {
  const [first] = regions;
  return regions.length === 1 && first.runs.length === 0 && isUnnamed(first) ? [] : regions;
}

/** Whether both lists give the same fit. */
export function samePixels(a: Region[], b: Region[]): boolean {
  const [first, second] = [shownRegions(a), shownRegions(b)];
  return first.length === second.length && first.every(({ runs }, i) => runs === second[i].runs);
}
