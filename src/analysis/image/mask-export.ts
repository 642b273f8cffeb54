import { writeCoco } from '../../formats/write/coco.ts';
import { writeLabelPng } from '../../formats/write/label-png.ts';
import { writeMaskPng } from '../../formats/write/png.ts';
import { writeRoiSet } from '../../formats/write/roi-set.ts';
import { writeRoi } from '../../formats/write/roi.ts';
import { clipRegions, divide } from '../../region/divide.ts';
import type { Mask } from '../../region/mask.ts';
import { isUnnamed, namedRegion, type NamedRegion } from '../../region/named-regions.ts';
import type { MaskExportFormat } from './types.ts';

export interface MaskExport {
  mask: Mask;
  /** Its named parts, for the formats that can hold them. */
  regions?: NamedRegion[];
  format: MaskExportFormat;
  /** COCO names the image that a mask belongs to. */
  imageName: string;
}

export function writeMask({ mask, regions = [], format, imageName }: MaskExport): Uint8Array {
  if (format === 'png') return writeMaskPng(mask);
  if (format === 'roi') return writeRoi(mask);
  const hasParts = regions.length > 1 || !regions.every(isUnnamed);
  const parts = hasParts ? regions : [namedRegion('region', mask)];
  if (format === 'labels') return writeLabelPng(clipRegions(divide(parts, mask), mask), mask);
  const clipped = clipRegions(parts, mask).filter(({ runs }) => runs.length > 0);
  return format === 'coco' ? writeCoco(mask, imageName, clipped) : writeRoiSet(clipped, mask);
}
