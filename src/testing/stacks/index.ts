import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import type { Stack } from '../../formats/stack.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { plant, withNoise } from '../planted.ts';

/** The files that make.py wrote. */
export const STACK_FILES = unzipSync(readFileSync(new URL('stacks.zip', import.meta.url)));

export function stackOf(width: number, frames: NumericArray[], joined = false): Stack {
  const [height, names] = [frames[0].length / width, frames.map((_, f) => `frame ${f + 1}`)];
  return { width, height, frames, names, noun: 'Frame', joined, format: 'test', notes: [] };
}

/** Frames of 30 x 20 pixels from a known low-rank model, with their true means. */
export function plantStack({ frames = 12, rank = 3, noise = 0.05, missing = 0, seed = 1 }) {
  const draw = withNoise(noise);
  const { values, means } = plant({
    rows: 600,
    columns: frames,
    rank,
    level: 5,
    missing,
    seed,
    draw,
  });
  const split = (table: Float64Array) =>
    Array.from({ length: frames }, (_, f) => table.filter((_, cell) => cell % frames === f));
  return { stack: stackOf(30, split(values)), truth: split(means) };
}

export function finished<Result>(steps: Generator<void, Result>) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
