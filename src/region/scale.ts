import type { Size } from './geometry.ts';

/** Stretches pairs of start and length. Each new pixel takes the value under its centre. */
export function scaleRuns(runs: Uint32Array, from: Size, to: Size): Uint32Array {
  const firstAt = (edge: number, side: keyof Size): number =>
    Math.max(0, Math.ceil((edge * to[side]) / from[side] - 0.5));
  const spans: [number, number][] = [];
  for (let i = 0; i < runs.length; i += 2) {
    for (let at = runs[i], end = at + runs[i + 1]; at < end;) {
      const [x, y] = [at % from.width, Math.floor(at / from.width)];
      const length = Math.min(end - at, from.width - x);
      const [left, right] = [firstAt(x, 'width'), firstAt(x + length, 'width')];
      for (let row = firstAt(y, 'height'); left < right && row < firstAt(y + 1, 'height'); row++) {
        spans.push([row * to.width + left, right - left]);
      }
      at += length;
    }
  }
  return Uint32Array.from(spans.sort(([a], [b]) => a - b).flat());
}
