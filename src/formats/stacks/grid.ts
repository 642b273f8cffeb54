import { InputError } from '../../fpca/errors.ts';
import type { NumericArray } from '../../fpca/types.ts';
import type { Size } from '../../region/geometry.ts';
import { guessed } from '../guess.ts';
import type { FrameAxis } from '../image.ts';
import { MAX_STACK_VALUES } from '../limits.ts';
import type { AxisName, Stack, StackChoice } from '../stack.ts';
import { counted } from '../wording.ts';

/** The frames' Gram matrix grows as the square of this. */
const MAX_FRAMES = 4000;

export const NORTH_UP_NOTE =
  'The file’s rows run from south to north. They were reversed, so that north is up in every result.';

export const NOUNS: Record<AxisName, Stack['noun']> = {
  frame: 'Frame',
  channel: 'Band',
  slice: 'Slice',
  time: 'Time',
};

/** To be called with what the headers declare, before any frame is decoded. */
export function checkStackLimits({ width, height }: Size, frames: number, remedy: string): void {
  if (frames <= MAX_FRAMES && width * height * frames <= MAX_STACK_VALUES) return;
  throw new InputError(
    `The stack is ${counted(frames, 'frame')} of ${width} × ${height} pixels, above the limit of ` +
      `${MAX_STACK_VALUES / 1e6} million values and ${counted(MAX_FRAMES, 'frame')}. ${remedy}`,
  );
}

export interface AxisPlan {
  /** The axis that the frames run along, as a place in the list; -1 if all are held. */
  along: number;
  /** Each axis's index; 0 for that one. */
  start: number[];
  held: Partial<Record<AxisName, number>>;
  notes: string[];
}

/** Frames run through time if there is a series to speak of, and else along the longest axis. */
export function planAxes(
  axes: FrameAxis[],
  choice: StackChoice,
  firstSlice: (length: number) => number,
): AxisPlan {
  for (const name of Object.keys(NOUNS) as AxisName[]) {
    const { length = 1 } = axes.find((axis) => axis.name === name) ?? {};
    if ((choice[name] ?? 0) < length) continue;
    const own = axes.map((axis) => `${counted(axis.length, axis.name)} (--${axis.name})`);
    throw new InputError(
      `It has no ${name} ${(choice[name] ?? 0) + 1}. It has ${own.join(' and ') || 'one frame'}.`,
    );
  }
  const free = axes.filter(({ name, length }) => length > 1 && choice[name] === undefined);
  const along =
    free.find(({ name, length }) => name === 'time' && length > 2) ??
    free.toSorted((a, b) => b.length - a.length)[0];
  const plan: AxisPlan = { along: axes.indexOf(along), start: [], held: {}, notes: [] };
  for (const axis of axes) {
    const { name, length } = axis;
    const usual = name === 'slice' ? firstSlice(length) : 0;
    const index = axis === along || length === 1 ? 0 : (plan.held[name] = choice[name] ?? usual);
    plan.start.push(index);
    if (axis === along || !free.includes(axis)) continue;
    const assumption = `The ${counted(along.length, along.name)} at ${name} ${index + 1} of ${length} were read`;
    const remedy = `choose another ${name} (--${name}), or one ${along.name}`;
    plan.notes.push(guessed(assumption, remedy, `--${along.name}`));
  }
  return plan;
}

export function numbered(noun: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${noun} ${index + 1}`);
}

export function flipRows(frame: NumericArray, width: number): void {
  frame.reverse();
  for (let start = 0; start < frame.length; start += width) {
    frame.subarray(start, start + width).reverse();
  }
}
