import type { Size } from '../../region/geometry.ts';
import { turnUpright } from '../images/orient.ts';
import { regionOf } from '../mask-file.ts';
import { labelWhere, type MaskContent, type MaskTarget } from './label.ts';

/** The image's size before its orientation was applied. Codes from 5 up swap the sides. */
export function storedSize({ width, height, orientation = 1 }: MaskTarget): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Turns a mask as its image was turned. */
export function turnLabels(content: MaskContent, orientation: number): MaskContent {
  const file = { ...content, name: '' };
  const labels = content.labels.map((label, index) => {
    const { data, ...size } = regionOf(file, file, { labels: [index] });
    const [turned] = turnUpright({ ...size, planes: [data], orientation, format: '' }).planes;
    return { ...label, ...labelWhere(label.name, turned.length, (pixel) => turned[pixel] > 0) };
  });
  return { ...content, ...storedSize({ ...content, orientation }), labels };
}
