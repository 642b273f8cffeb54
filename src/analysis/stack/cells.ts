import type { Stack } from '../../formats/stack.ts';
import { InputError } from '../../fpca/errors.ts';
import { marginsOf, type Margins, type TallTable } from '../../fpca/tall/table.ts';
import type { NumericArray } from '../../fpca/types.ts';
import { countPixels, type Mask } from '../../region/mask.ts';

/** The observed part of a stack, as a table of pixels by frames in which no line is empty. */
export interface StackCells {
  table: TallTable;
  margins: Margins;
  /** The frame that each column is. */
  frames: number[];
}

export type Frames = Pick<Stack, 'width' | 'height' | 'frames'>;

export function pixelsOf({ width, height }: Frames, region: Mask | null): Int32Array {
  const pixels = new Int32Array(region ? countPixels(region) : width * height);
  for (let pixel = 0, count = 0; count < pixels.length; pixel++) {
    if (!region || region.data[pixel]) pixels[count++] = pixel;
  }
  return pixels;
}

export function* cellsOf(frames: NumericArray[], pixels: Int32Array): Generator<void, StackCells> {
  const whole = { columns: frames, rows: pixels };
  const margins = yield* marginsOf(whole);
  if (margins.cells === 0) {
    throw new InputError('No frame has a value in the region. Choose another region or variable.');
  }
  const kept = [...frames.keys()].filter((f) => margins.columnCells[f] > 0);
  if (kept.length === frames.length && !margins.rowCells.includes(0)) {
    return { table: whole, margins, frames: kept };
  }
  const table = {
    columns: kept.map((f) => frames[f]),
    rows: pixels.filter((_, i) => margins.rowCells[i] > 0),
  };
  return { table, margins: yield* marginsOf(table), frames: kept };
}

/** For a frame with no cell, the nearest before and after it that have some, with their weights. */
export function neighboursOf(frame: number, kept: number[]): [column: number, weight: number][] {
  const after = kept.findIndex((other) => other > frame);
  if (after <= 0) return [[after < 0 ? kept.length - 1 : 0, 1]];
  const share = (frame - kept[after - 1]) / (kept[after] - kept[after - 1]);
  return [
    [after - 1, 1 - share],
    [after, share],
  ];
}
