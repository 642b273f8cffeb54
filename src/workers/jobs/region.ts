import { subtract } from '../../region/combine.ts';
import { floodFill, similarPixels } from '../../region/flood-fill.ts';
import { indexAt, type Point } from '../../region/geometry.ts';
import type { Mask } from '../../region/mask.ts';
import { fillHoles, grow, removeSpecks, shrink, smooth } from '../../region/morphology.ts';
import { brightness, type Raster } from '../../region/raster.ts';
import { finiteRange, otsuThreshold, thresholdMask } from '../../region/threshold.ts';
import { traceEdge } from '../../region/trace-edge.ts';
import { gridOf, type GridData } from '../../render/grid.ts';
import { handOver } from '../job.ts';

const REFINEMENTS = { grow, shrink, smooth, fillHoles, removeSpecks };
export type Refinement = keyof typeof REFINEMENTS;

export function refine(input: { mask: Mask; refinement: Refinement; amount: number }): Mask {
  return handOver(REFINEMENTS[input.refinement](input.mask, input.amount));
}

interface WandInput {
  seed: Point;
  /** A share of the span from black to white, or of a heat map's colour bar. */
  tolerance: number;
  connected: boolean;
  /** The values shown as black and as white. */
  window: [number, number];
  /** Compare logarithms, as a heat map of counts shows them. */
  logScale: boolean;
}

export function wand(input: GridData & WandInput): Mask {
  const { seed, tolerance, connected, window, logScale } = input;
  const raster = rasterOf(input);
  if (logScale) raster.planes = raster.planes.map((plane) => Float32Array.from(plane, signedLog));
  const [black, white] = logScale ? window.map(signedLog) : window;
  const select = connected ? floodFill : similarPixels;
  return handOver(select(raster, seed, tolerance * Math.abs(white - black)));
}

export interface Levels {
  lowest: number;
  highest: number;
  automatic: number;
}

export function levels(input: GridData): Levels {
  const values = brightness(rasterOf(input));
  const [lowest, highest] = finiteRange(values);
  return { lowest, highest, automatic: otsuThreshold(values) };
}

/** A side of a level, or a point that lies on that side. The level itself counts as above. */
export type Side = 'below' | 'above' | Point;

export function threshold(input: GridData & { level: number; side: Side }): Mask {
  const { level, side } = input;
  const raster = rasterOf(input);
  const values = brightness(raster);
  const above = thresholdMask(values, raster, level);
  const isAbove = typeof side === 'string' ? side === 'above' : above.data[indexAt(side, raster)];
  return handOver(isAbove ? above : subtract(thresholdMask(values, raster, -Infinity), above));
}

export function trace(input: GridData & { from: Point; to: Point }): Point[] {
  return traceEdge(rasterOf(input), input.from, input.to);
}

function rasterOf(data: GridData): Raster {
  const { width, height, channels } = gridOf(data);
  return { width, height, planes: channels.map(({ values }) => values) };
}

function signedLog(value: number): number {
  return Math.sign(value) * Math.log1p(Math.abs(value));
}
