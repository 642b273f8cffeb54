import { parseDicomFile, TAG } from '../images/dicom/data-set.ts';

/** Where a DICOM file lies among others. */
export interface SeriesPlace {
  series: string;
  /** Along the normal of its plane, in millimetres. */
  depth: number;
  instance: number;
}

export function placeInSeries(bytes: Uint8Array): SeriesPlace {
  const { dataSet } = parseDicomFile(bytes);
  const numbers = (tag: string): number[] => dataSet.string(tag)?.split('\\').map(Number) ?? [];
  const [a, b, c, d, e, f] = numbers(TAG.orientation);
  const [x, y, z] = numbers(TAG.position);
  const depth = x * (b * f - c * e) + y * (c * d - a * f) + z * (a * e - b * d);
  return {
    series: dataSet.string(TAG.series) ?? '',
    depth: Math.round(1000 * depth) / 1000 || 0,
    instance: numbers(TAG.instanceNumber)[0] || 0,
  };
}
