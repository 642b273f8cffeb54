import type { Size } from './geometry.ts';
import type { Shape } from './shapes.ts';

// Sets of pixels as ascending pairs of row-major start and length. An operation on them costs what
// their outlines do, whatever the image's size.

export function unionOf(a: Uint32Array, b: Uint32Array): Uint32Array {
  return combine(a, b, (inA, inB) => inA || inB);
}

export function intersectionOf(a: Uint32Array, b: Uint32Array): Uint32Array {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function without(a: Uint32Array, b: Uint32Array): Uint32Array {
  return combine(a, b, (inA, inB) => inA && !inB);
}

export function shapeRuns(shape: Shape, size: Size): Uint32Array {
  const spans: [number, number][] = [];
  shape(size, (y, from, to) => spans.push([y * size.width + from, y * size.width + to]));
  const runs: number[] = [];
  let end = -1;
  for (const [from, to] of spans.sort(([a], [b]) => a - b)) {
    if (from > end) runs.push(from, 0);
    end = Math.max(end, to);
    runs[runs.length - 1] = end - runs[runs.length - 2];
  }
  return Uint32Array.from(runs);
}

/** Gives `a` itself where the result equals it, so that callers can tell that nothing changed. */
function combine(
  a: Uint32Array,
  b: Uint32Array,
  keeps: (inA: boolean, inB: boolean) => boolean,
): Uint32Array {
  const edge = (runs: Uint32Array, i: number): number =>
    i >= runs.length ? Infinity : runs[i] + (i & 1 ? runs[i - 1] : 0);
  const runs = new Uint32Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const at = Math.min(edge(a, i), edge(b, j));
    while (edge(a, i) === at) i++;
    while (edge(b, j) === at) j++;
    const wasInside = (count & 1) === 1;
    if (keeps((i & 1) === 1, (j & 1) === 1) === wasInside) continue;
    runs[count] = wasInside ? at - runs[count - 1] : at;
    count++;
  }
  return count === a.length && a.every((value, i) => value === runs[i]) ? a : runs.slice(0, count);
}
