import { labelPlane } from '../../region/divide.ts';
import type { Size } from '../../region/geometry.ts';
import { colourAt, type NamedRegion } from '../../region/named-regions.ts';
import { joinPng, splitPng } from '../png-chunks.ts';
import { writePng } from './png.ts';

const COLOUR_TYPE_AT = 9;
const INDEXED = 3;

/**
 * Each pixel holds its region's place in the list, from 1: as an index into the regions' colours,
 * or in 16 bits of grey if they are too many for a palette. The regions must not overlap.
 */
export function writeLabelPng(regions: NamedRegion[], { width, height }: Size): Uint8Array {
  const labels = labelPlane(regions, { width, height });
  const grey = writePng({ width, height, planes: [labels] });
  if (labels instanceof Uint16Array) return grey;
  const colours = ['#000000', ...regions.map(({ colour }, index) => colour ?? colourAt(index))];
  const palette = colours.flatMap((colour) =>
    [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)),
  );
  const [header, ...rest] = splitPng(grey);
  return joinPng([
    { type: 'IHDR', data: header.data.with(COLOUR_TYPE_AT, INDEXED) },
    { type: 'PLTE', data: Uint8Array.from(palette) },
    ...rest,
  ]);
}
