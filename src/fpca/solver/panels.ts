import { LANES, padded } from '../kernels/lanes.ts';
import type { Machine } from '../kernels/machine.ts';
import type { Block, CellArray } from './block.ts';

/** Entries copied for all lines before going on, so that the rows read stay in the cache. */
const BAND = 128;

/** Copies one of a block's arrays into the kernels' memory as panels, padded with zeros. */
export function writePanels(
  machine: Machine,
  block: Block,
  cells: CellArray,
  Type = cells.constructor as typeof Float64Array,
): number {
  const count = padded(block.lines) * padded(block.length);
  const address = machine.reserve(count * Type.BYTES_PER_ELEMENT);
  const panels = machine.view(Type, address, count).fill(0);
  const band = block.axis === 'rows' ? block.length : BAND;
  for (let from = 0; from < block.length; from += band) {
    const to = Math.min(block.length, from + band);
    for (let line = 0; line < block.lines; line++) copyLine(block, cells, panels, line, from, to);
  }
  return address;
}

function copyLine(
  { axis, length, rowStride }: Block,
  cells: CellArray,
  panels: CellArray,
  line: number,
  from: number,
  to: number,
): void {
  const step = axis === 'rows' ? 1 : rowStride;
  let source = line * (axis === 'rows' ? rowStride : 1) + from * step;
  let target = lineStart(line, length) + from * LANES;
  for (let entry = from; entry < to; entry++, source += step, target += LANES) {
    panels[target] = cells[source];
  }
}

/** Where a line's first cell lies among the panels; the others follow LANES apart. */
export function lineStart(line: number, length: number): number {
  const lane = line % LANES;
  return (line - lane) * padded(length) + lane;
}
