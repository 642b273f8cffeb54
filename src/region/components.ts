import { boxBetween, type Box } from './geometry.ts';
import type { Mask } from './mask.ts';
import type { Shape } from './shapes.ts';

/** One connected piece of a mask. */
export interface Component {
  pixels: number;
  bounds: Box;
  shape: Shape;
}

/** With 4, pixels are neighbours if they share an edge; with 8, a corner is enough. */
export type Connectivity = 4 | 8;

/** The pieces of a mask, in the order in which a row-major scan meets them. */
export function findComponents(mask: Mask, connectivity: Connectivity = 8): Component[] {
  const unvisited = new Uint8Array(mask.data);
  const components: Component[] = [];
  for (let seed = unvisited.indexOf(1); seed >= 0; seed = unvisited.indexOf(1, seed)) {
    components.push(takeComponent({ ...mask, data: unvisited }, seed, connectivity));
  }
  return components;
}

/** Removes from `mask` the piece that holds the pixel with index `seed`, and returns it. */
export function takeComponent(mask: Mask, seed: number, connectivity: Connectivity): Component {
  const { width, height, data } = mask;
  const reach = connectivity === 8 ? 1 : 0;
  /** Triples of row, first column and end column; also the queue of spans to spread from. */
  const spans: number[] = [];

  const takeSpansTouching = (y: number, first: number, end: number): void => {
    const row = y * width;
    for (let x = Math.max(first, 0); x < Math.min(end, width); x++) {
      if (!data[row + x]) continue;
      let from = x;
      while (from > 0 && data[row + from - 1]) data[row + --from] = 0;
      while (x < width && data[row + x]) data[row + x++] = 0;
      spans.push(y, from, x);
    }
  };

  takeSpansTouching(Math.floor(seed / width), seed % width, (seed % width) + 1);
  for (let i = 0; i < spans.length; i += 3) {
    const [y, first, end] = [spans[i], spans[i + 1] - reach, spans[i + 2] + reach];
    if (y > 0) takeSpansTouching(y - 1, first, end);
    if (y < height - 1) takeSpansTouching(y + 1, first, end);
  }
  return describe(spans);
}

function describe(spans: number[]): Component {
  const first = { x: Infinity, y: Infinity };
  const last = { x: 0, y: 0 };
  let pixels = 0;
  for (let i = 0; i < spans.length; i += 3) {
    first.y = Math.min(first.y, spans[i]);
    last.y = Math.max(last.y, spans[i] + 1);
    first.x = Math.min(first.x, spans[i + 1]);
    last.x = Math.max(last.x, spans[i + 2]);
    pixels += spans[i + 2] - spans[i + 1];
  }
  const shape: Shape = (_size, onSpan) => {
    for (let i = 0; i < spans.length; i += 3) onSpan(spans[i], spans[i + 1], spans[i + 2]);
  };
  return { pixels, bounds: boxBetween(first, last), shape };
}
