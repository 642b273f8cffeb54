import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import type { StoredRegion } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';
import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { maskOfRegions, runsFromLengths } from '../../region/named-regions.ts';
import type { DrawnRegion } from '../../region/drawn-regions.ts';
import { changedRuns } from '../../region/runs.ts';

export function packRegion(parts: BundleWriter, region: Mask): string {
  return parts.array('region', changedRuns(region, null));
}

export function unpackRegion(parts: BundleReader, name: string, size: Size): Mask {
  return maskOfRegions([{ runs: unpackRuns(parts, name, size) }], size);
}

export function packRegions(
  parts: BundleWriter,
  regions: DrawnRegion[],
  size: Size,
): StoredRegion[] {
  return regions.map(({ name, colour, hidden, runs, polygons, beneath }, index) => ({
    name,
    colour,
    hidden,
    runs: packRuns(parts, `regions/${index + 1}`, runs, size),
    polygons,
    beneath: beneath && packRuns(parts, `regions/${index + 1}-beneath`, beneath, size),
  }));
}

export function unpackRegions(
  parts: BundleReader,
  stored: StoredRegion[],
  size: Size,
): DrawnRegion[] {
  parts.checkDistinct(stored.flatMap(({ runs, beneath }) => (beneath ? [runs, beneath] : [runs])));
  return stored.map(({ runs, beneath, ...rest }) => ({
    ...rest,
    runs: unpackRuns(parts, runs, size),
    ...(beneath && { beneath: unpackRuns(parts, beneath, size) }),
  }));
}

/** Stored as `region` is: the lengths outside and inside in turn. */
export function packRuns(parts: BundleWriter, stem: string, runs: Uint32Array, size: Size): string {
  const lengths = new Uint32Array(runs.length + 1);
  let end = 0;
  for (let i = 0; i < runs.length; i += 2) {
    lengths.set([runs[i] - end, runs[i + 1]], i);
    end = runs[i] + runs[i + 1];
  }
  lengths[runs.length] = size.width * size.height - end;
  return parts.array(stem, lengths);
}

export function unpackRuns(parts: BundleReader, name: string, size: Size): Uint32Array {
  const cells = size.width * size.height;
  const length = parts.length(name);
  const lengths = length <= 2 * cells + 1 ? parts.arrayAs(Uint32Array, name, length) : undefined;
  if (lengths?.reduce((sum, run) => sum + run, 0) !== cells) {
    throw damaged('its region has the wrong size');
  }
  return runsFromLengths(lengths);
}
