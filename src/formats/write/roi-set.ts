import type { Size } from '../../region/geometry.ts';
import { maskOfRegions, type NamedRegion } from '../../region/named-regions.ts';
import { writeZip } from '../zip.ts';
import { writeRoi } from './roi.ts';

/** The zip that ImageJ's ROI Manager opens. It names each ROI after its entry. */
export function writeRoiSet(regions: NamedRegion[], size: Size): Uint8Array {
  const files: Record<string, Uint8Array> = {};
  const taken = new Set<string>();
  for (const region of regions) {
    const stem = region.name.replace(/^\.|[\p{Cc}/\\:*?"<>|]/gu, '_').slice(0, 100);
    let entry = stem;
    for (let copy = 2; taken.has(entry.toLowerCase()); copy++) entry = `${stem}-${copy}`;
    taken.add(entry.toLowerCase());
    files[`${entry}.roi`] = writeRoi(maskOfRegions([region], size), region);
  }
  return writeZip(files);
}
