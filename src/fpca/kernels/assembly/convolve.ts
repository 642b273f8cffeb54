// A layer of a convolutional network, in f32. Maps are square, by row, column and channel, within
// a border of zeros one place wide.
import { madd } from './simd';

/**
 * `weights` is by row, column, input and output, and then the biases. `outputs` is a multiple of
 * eight, and the output's `side` one of four. No output is less than `least`.
 */
export function convolve(
  input: usize,
  channels: usize,
  weights: usize,
  outputs: usize,
  size: usize,
  stride: usize,
  out: usize,
  side: usize,
  least: f32,
): void {
  const line = (side * stride + 2) * channels * 4;
  const next = stride * channels * 4;
  const place = outputs * 4;
  const biases = weights + size * size * channels * place;
  const corner = size > 1 ? input : input + line + channels * 4;
  const floor = f32x4.splat(least);
  for (let y: usize = 0; y < side; y++) {
    for (let x: usize = 0; x < side; x += 4) {
      for (let first: usize = 0; first < place; first += 32) {
        let low0 = v128.load(biases + first);
        let high0 = v128.load(biases + first, 16);
        let low1 = low0;
        let high1 = high0;
        let low2 = low0;
        let high2 = high0;
        let low3 = low0;
        let high3 = high0;
        let weight = weights + first;
        for (let row: usize = 0; row < size; row++) {
          let at = corner + (y * stride + row) * line + x * next;
          for (const end = at + size * channels * 4; at < end; at += 4, weight += place) {
            const low = v128.load(weight);
            const high = v128.load(weight, 16);
            let value = v128.load32_splat(at);
            low0 = madd<f32>(low, value, low0);
            high0 = madd<f32>(high, value, high0);
            value = v128.load32_splat(at + next);
            low1 = madd<f32>(low, value, low1);
            high1 = madd<f32>(high, value, high1);
            value = v128.load32_splat(at + 2 * next);
            low2 = madd<f32>(low, value, low2);
            high2 = madd<f32>(high, value, high2);
            value = v128.load32_splat(at + 3 * next);
            low3 = madd<f32>(low, value, low3);
            high3 = madd<f32>(high, value, high3);
          }
        }
        const to = out + ((y + 1) * (side + 2) + x + 1) * place + first;
        storeAtLeast(to, low0, high0, floor);
        storeAtLeast(to + place, low1, high1, floor);
        storeAtLeast(to + 2 * place, low2, high2, floor);
        storeAtLeast(to + 3 * place, low3, high3, floor);
      }
    }
  }
}

function storeAtLeast(address: usize, low: v128, high: v128, floor: v128): void {
  v128.store(address, f32x4.pmax(low, floor));
  v128.store(address, f32x4.pmax(high, floor), 16);
}
