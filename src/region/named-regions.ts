import type { Size } from './geometry.ts';
import { createMask, type Mask } from './mask.ts';
import { changedRuns } from './runs.ts';

/** A part of an image that has a name, such as one lung. Regions may overlap each other. */
export interface NamedRegion {
  name: string;
  /** As `#rrggbb`. */
  colour?: string;
  /** Pairs of row-major start and length, so that a thousand small regions take little memory. */
  runs: Uint32Array;
}

export function namedRegion(name: string, mask: Mask): NamedRegion {
  return { name, runs: runsOf(mask) };
}

/** Whether its name is one that a reader made up, and not the user's. */
export function isUnnamed({ name }: NamedRegion): boolean {
  return /^((Label|Class|Category|Segment|Region) [-\d.]+|Colour #\w+|\w+ pixels|ROI|Region)$/i.test(
    name,
  );
}

export function everything({ width, height }: Size): Uint32Array {
  return Uint32Array.of(0, width * height);
}

export function runsOf(mask: Mask): Uint32Array {
  return runsFromLengths(changedRuns(mask, null));
}

/** From the lengths outside and inside in turn. */
export function runsFromLengths(lengths: Uint32Array): Uint32Array {
  const runs = lengths.slice(0, lengths.length & ~1);
  for (let i = 2; i < runs.length; i += 2) runs[i] += runs[i - 2] + runs[i - 1];
  return runs;
}

/** The pixels that lie in any of the regions. */
export function maskOfRegions(regions: Pick<NamedRegion, 'runs'>[], size: Size): Mask {
  const mask = createMask(size.width, size.height);
  for (const { runs } of regions) fillRuns(mask.data, runs, 1);
  return mask;
}

export function fillRuns(
  plane: Uint8Array | Uint16Array | Uint32Array,
  runs: Uint32Array,
  value: number,
): void {
  for (let i = 0; i < runs.length; i += 2) plane.fill(value, runs[i], runs[i] + runs[i + 1]);
}

export function pixelsIn(runs: ArrayLike<number>): number {
  let pixels = 0;
  for (let i = 1; i < runs.length; i += 2) pixels += runs[i];
  return pixels;
}

/** Bright, so that they stand out from the greys of an X-ray. */
const COLOURS = [
  '#22b8cf',
  '#f59f00',
  '#e64980',
  '#51cf66',
  '#845ef7',
  '#ffe066',
  '#4c6ef5',
  '#ff6b4a',
];

/** The colour of a region that was given none, by its place in a list. */
export function colourAt(index: number): string {
  return COLOURS[index % COLOURS.length];
}
