import type { BundleReader, BundleWriter } from '../../formats/project/bundle.ts';
import { damaged } from '../../formats/refusals.ts';
import type { Size } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { changedRuns, fromRuns } from '../../region/runs.ts';

export function packRegion(parts: BundleWriter, region: Mask): string {
  return parts.array('region', changedRuns(region, null));
}

export function unpackRegion(parts: BundleReader, name: string, size: Size): Mask {
  const cells = size.width * size.height;
  const length = parts.length(name);
  const runs = length <= cells + 1 ? parts.arrayAs(Uint32Array, name, length) : undefined;
  if (runs?.reduce((sum, run) => sum + run, 0) !== cells) {
    throw damaged('its region has the wrong size');
  }
  return fromRuns(runs, size);
}
