import { writeCoco } from '../../formats/write/coco.ts';
import { writeMaskPng } from '../../formats/write/png.ts';
import { writeRoi } from '../../formats/write/roi.ts';
import type { Mask } from '../../region/mask.ts';
import type { MaskExportFormat } from './types.ts';

export interface MaskExport {
  mask: Mask;
  format: MaskExportFormat;
  /** COCO names the image that a mask belongs to. */
  imageName: string;
}

export function writeMask({ mask, format, imageName }: MaskExport): Uint8Array {
  if (format === 'coco') return writeCoco(mask, imageName);
  return format === 'roi' ? writeRoi(mask) : writeMaskPng(mask);
}
