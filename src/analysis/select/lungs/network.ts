import type { Plane } from '../resample.ts';

// The U-Net of bench/select/training/network.py, with its batch norms folded into the weights.

export const INPUT_SIDE = 128;
const WIDTHS = [16, 24, 40, 56, 64];
const LAST_WIDTH = 8;

/** Square feature maps, by row, column and channel. */
interface Maps {
  side: number;
  channels: number;
  values: Float32Array;
}

export interface Reading {
  /** The log odds that the picture is an upright frontal chest X-ray with bright bones. */
  chest: number;
  /** The log odds that its heart is on the picture's left. */
  mirrored: number;
  /** For each place, the log odds of the lung on the picture's left, and of that on its right. */
  lungs: Plane[];
}

/** The picture is `INPUT_SIDE` square, with mean 0 and variance 1. */
export function runNetwork(weights: Float32Array, { values }: Plane): Reading {
  let used = 0;
  const linear = (input: Maps, outputs: number, size = 1, stride = 1): Maps => {
    const count = outputs * (size * size * input.channels + 1);
    used += count;
    return convolve(input, weights.subarray(used - count, used), outputs, size, stride);
  };
  const layer: typeof linear = (...shape) => rectify(linear(...shape));

  let maps = layer({ side: INPUT_SIDE, channels: 1, values }, WIDTHS[0], 4, 2);
  const levels: Maps[] = [];
  for (const width of WIDTHS.slice(1)) {
    levels.unshift(maps);
    maps = layer(layer(maps, width, 3, 2), width, 3);
  }
  const [chest, mirrored] = planesOf(linear(maps, 2)).map(
    (odds) => odds.values.reduce((sum, value) => sum + value) / odds.values.length,
  );
  for (const level of levels) {
    addEnlarged(level, layer(maps, level.channels));
    maps = layer(level, level.channels > WIDTHS[0] ? level.channels : LAST_WIDTH, 3);
  }
  return { chest, mirrored, lungs: planesOf(linear(maps, 2)) };
}

/** `weights` is by output, row, column and input, and then the biases. Outputs come in pairs. */
function convolve(
  input: Maps,
  weights: Float32Array,
  outputs: number,
  size: number,
  stride: number,
): Maps {
  const side = input.side / stride;
  const length = size * size * input.channels;
  const values = new Float32Array(side * side * outputs);
  const patches = new Float32Array(side * length);
  for (let y = 0; y < side; y++) {
    gatherPatches(input, y, size, stride, patches);
    multiply(
      patches,
      weights,
      length,
      values.subarray(y * side * outputs, (y + 1) * side * outputs),
    );
  }
  return { side, channels: outputs, values };
}

/** What each output of a row reads, one after the other, with zeros past the edge. */
function gatherPatches(
  { side, channels, values }: Maps,
  y: number,
  size: number,
  stride: number,
  patches: Float32Array,
): void {
  const padding = size > 1 ? 1 : 0;
  const [line, span] = [side * channels, size * channels];
  for (let x = 0, to = 0; x < side; x += stride) {
    const first = (x - padding) * channels;
    for (let row = y * stride - padding; row < y * stride - padding + size; row++) {
      const end = row >= 0 && row < side ? line : 0;
      for (let i = first; i < first + span; i++) {
        patches[to++] = i >= 0 && i < end ? values[row * line + i] : 0;
      }
    }
  }
}

/** Four patches by two outputs at a time, so that each number loaded is used more than once. */
function multiply(
  patches: Float32Array,
  weights: Float32Array,
  length: number,
  out: Float32Array,
): void {
  const outputs = weights.length / (length + 1);
  for (let patch = 0; patch * length < patches.length; patch += 4) {
    for (let output = 0; output < outputs; output += 2) {
      const a = weights[outputs * length + output];
      const b = weights[outputs * length + output + 1];
      // prettier-ignore
      let a0 = a, a1 = a, a2 = a, a3 = a, b0 = b, b1 = b, b2 = b, b3 = b;
      for (let w = output * length, p = patch * length, end = w + length; w < end; w++, p++) {
        // prettier-ignore
        const wa = weights[w], wb = weights[w + length],
          p0 = patches[p], p1 = patches[p + length],
          p2 = patches[p + 2 * length], p3 = patches[p + 3 * length];
        a0 += wa * p0;
        a1 += wa * p1;
        a2 += wa * p2;
        a3 += wa * p3;
        b0 += wb * p0;
        b1 += wb * p1;
        b2 += wb * p2;
        b3 += wb * p3;
      }
      const at = patch * outputs + output;
      out[at] = a0;
      out[at + 1] = b0;
      out[at + outputs] = a1;
      out[at + outputs + 1] = b1;
      out[at + 2 * outputs] = a2;
      out[at + 2 * outputs + 1] = b2;
      out[at + 3 * outputs] = a3;
      out[at + 3 * outputs + 1] = b3;
    }
  }
}

function rectify(maps: Maps): Maps {
  const { values } = maps;
  for (let i = 0; i < values.length; i++) if (values[i] < 0) values[i] = 0;
  return maps;
}

function addEnlarged({ side, channels, values }: Maps, half: Maps): void {
  for (let y = 0, i = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const from = ((y >> 1) * half.side + (x >> 1)) * channels;
      for (let c = 0; c < channels; c++) values[i++] += half.values[from + c];
    }
  }
}

function planesOf({ side, channels, values }: Maps): Plane[] {
  return Array.from({ length: channels }, (_, c) => ({
    width: side,
    height: side,
    values: new Float32Array(side * side).map((_, i) => values[i * channels + c]),
  }));
}
