import { clamp, type Point } from '../../../region/geometry.ts';
import type { Command } from '../../commands/command.ts';
import { useAmounts } from '../../region/amounts.ts';
import { useDocument } from '../../store/document.ts';

const GROWTH = 1.2;
const LARGEST_SNAPPED = 4;

export function largestBrush({ source } = useDocument.getState()): number {
  const { width = 0, height = 0 } = source?.image ?? {};
  return Math.max(Math.ceil(Math.min(width, height) / 2), 16);
}

/** A small brush sits on the pixel grid, so that it covers the same pixels wherever it is put. */
export function brushCentre({ x, y }: Point, diameter: number): Point {
  const snap = (at: number): number =>
    diameter > LARGEST_SNAPPED ? at : Math.round(at - diameter / 2) + diameter / 2;
  return { x: snap(x), y: snap(y) };
}

function resizeCommand(label: string, keys: string[], resize: (size: number) => number): Command {
  const run = (): void =>
    useAmounts.setState(({ brush }) => ({ brush: clamp(resize(brush), 1, largestBrush()) }));
  return { label, group: 'Drawing', keys, run };
}

export const brushSizeCommands = [
  resizeCommand('Smaller brush', ['['], (size) => Math.floor(size / GROWTH)),
  resizeCommand('Larger brush', [']'], (size) => Math.ceil(size * GROWTH)),
];
