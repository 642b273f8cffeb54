import type { Size } from './geometry.ts';
import { createMask, type Mask } from './mask.ts';

/** The lengths of a mask's runs in row-major order: outside (possibly 0), inside, outside, ... */
export function toRuns({ data }: Mask): number[] {
  const runs: number[] = [];
  for (let start = 0; start < data.length;) {
    const change = data.indexOf(1 - (runs.length % 2), start);
    const end = change < 0 ? data.length : change;
    runs.push(end - start);
    start = end;
  }
  return runs;
}

export function fromRuns(runs: ArrayLike<number>, { width, height }: Size): Mask {
  const mask = createMask(width, height);
  for (let i = 0, start = 0; i < runs.length; start += runs[i++]) {
    if (i % 2 === 1) mask.data.fill(1, start, start + runs[i]);
  }
  return mask;
}
