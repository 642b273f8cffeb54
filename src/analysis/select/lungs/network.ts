import { Machine } from '../../../fpca/kernels/machine.ts';
import type { Plane } from '../resample.ts';
import { Maps } from './maps.ts';

// The U-Net of bench/select/training/network.py, with its batch norms folded into the weights.

export const INPUT_SIDE = 128;
const WIDTHS = [16, 24, 40, 56, 64];
const LAST_WIDTH = 8;

export interface Reading {
  /** The log odds that the picture is an upright frontal chest X-ray with bright bones. */
  chest: number;
  /** The log odds that its heart is on the picture's left. */
  mirrored: number;
  /** For each place, the log odds of the lung on the picture's left, and of that on its right. */
  lungs: Plane[];
}

/** The picture is `INPUT_SIDE` square, with mean 0 and variance 1. */
export function runNetwork(weights: Float32Array, picture: Plane): Reading {
  let used = 0;
  const layer = (input: Maps, outputs: number, size = 1, stride = 1, least = 0): Maps => {
    const count = outputs * (size * size * input.channels + 1);
    used += count;
    return input.convolve(weights.subarray(used - count, used), { outputs, size, stride }, least);
  };
  const twoLogits = (input: Maps): Plane[] => {
    const logits = layer(input, 2, 1, 1, -Infinity);
    return [logits.plane(0), logits.plane(1)];
  };

  return Machine.with((machine) => {
    let maps = layer(Maps.of(machine, picture), WIDTHS[0], 4, 2);
    const levels: Maps[] = [];
    for (const width of WIDTHS.slice(1)) {
      levels.unshift(maps);
      maps = layer(layer(maps, width, 3, 2), width, 3);
    }
    const [chest, mirrored] = twoLogits(maps).map(
      (odds) => odds.values.reduce((sum, value) => sum + value) / odds.values.length,
    );
    for (const level of levels) {
      level.addEnlarged(layer(maps, level.channels));
      maps = layer(level, level.channels > WIDTHS[0] ? level.channels : LAST_WIDTH, 3);
    }
    return { chest, mirrored, lungs: twoLogits(maps) };
  });
}
