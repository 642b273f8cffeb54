import type { Size } from './geometry.ts';
import type { Mask } from './mask.ts';
import { fillRuns, pixelsIn, type NamedRegion } from './named-regions.ts';

/**
 * Gives each pixel to one region. A shared pixel goes to the smallest, so that a region inside
 * another keeps its pixels, and between equals to the first.
 */
export function divide<Region extends NamedRegion>(regions: Region[], size: Size): Region[] {
  if (!overlap(regions)) return regions;
  const owners = new Uint32Array(size.width * size.height);
  const bySize = regions
    .map(({ runs }, index) => ({ runs, index, pixels: pixelsIn(runs) }))
    .sort((a, b) => b.pixels - a.pixels || b.index - a.index);
  for (const { runs, index } of bySize) fillRuns(owners, runs, index);
  return regions.map((region, index) => ({
    ...region,
    runs: runsWhere(region.runs, owners, index),
  }));
}

/** Each region without the pixels that the mask lacks. */
export function clipRegions<Region extends NamedRegion>(regions: Region[], mask: Mask): Region[] {
  return regions.map((region) => ({ ...region, runs: runsWhere(region.runs, mask.data, 1) }));
}

/** For regions that do not overlap: 0 outside, or else the region's place in the list, from 1. */
export function labelPlane(
  regions: NamedRegion[],
  { width, height }: Size,
): Uint8Array | Uint16Array {
  const labels = new (regions.length > 255 ? Uint16Array : Uint8Array)(width * height);
  regions.forEach(({ runs }, index) => fillRuns(labels, runs, index + 1));
  return labels;
}

/** Runs are apart if, with their starts and their ends each sorted, none starts before the last end. */
function overlap(regions: NamedRegion[]): boolean {
  if (regions.length < 2) return false;
  const count = regions.reduce((sum, { runs }) => sum + runs.length / 2, 0);
  const [starts, ends] = [new Uint32Array(count), new Uint32Array(count)];
  let at = 0;
  for (const { runs } of regions) {
    for (let i = 0; i < runs.length; i += 2, at++)
      [starts[at], ends[at]] = [runs[i], runs[i] + runs[i + 1]];
  }
  ends.sort();
  return starts.sort().some((start, i) => i > 0 && start < ends[i - 1]);
}

function runsWhere(runs: Uint32Array, plane: Uint8Array | Uint32Array, value: number): Uint32Array {
  const kept: number[] = [];
  for (let i = 0; i < runs.length; i += 2) {
    for (let at = runs[i], end = at + runs[i + 1]; at < end; at++) {
      const start = at;
      while (at < end && plane[at] === value) at++;
      if (at > start) kept.push(start, at - start);
    }
  }
  return Uint32Array.from(kept);
}
