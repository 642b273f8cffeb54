import type { Size } from '../region/geometry.ts';
import { type Mask, transpose } from '../region/mask.ts';
import { fromRuns, toRuns } from '../region/runs.ts';
import { damaged } from './refusals.ts';

/** COCO's run lengths go down the columns, and start with a run of zeros. */
export function toCocoCounts(mask: Mask): number[] {
  return toRuns(transpose(mask));
}

export function fromCocoCounts(counts: number[] | string, { width, height }: Size): Mask {
  const runs = typeof counts === 'string' ? unpackCounts(counts) : counts;
  const total = runs.reduce((sum, run) => sum + run, 0);
  if (total !== width * height || runs.some((run) => !Number.isInteger(run) || run < 0)) {
    throw damaged(`its run lengths do not add up to ${width} × ${height} pixels`);
  }
  return transpose(fromRuns(runs, { width: height, height: width }));
}

/**
 * Each character, less 48, holds five bits of a signed number, lowest first; its sixth bit says
 * that more follow. From the fourth on, a number is the change from the run two before.
 */
function unpackCounts(text: string): number[] {
  const runs: number[] = [];
  let [value, scale] = [0, 1];
  for (let i = 0; i < text.length; i++) {
    const bits = text.charCodeAt(i) - 48;
    value += (bits & 31) * scale;
    scale *= 32;
    if (bits & 32) continue;
    if (bits & 16) value -= scale;
    runs.push(runs.length > 2 ? value + runs[runs.length - 2] : value);
    [value, scale] = [0, 1];
  }
  return runs;
}
