import { createRandom } from '../../../fpca/random.ts';
import { floatsOf } from '../../../fpca/tall/table.ts';
import type { NumericArray } from '../../../fpca/types.ts';
import { boundsOf, createMask } from '../../../region/mask.ts';
import type { Size } from '../../../region/geometry.ts';
import type { StackCells } from '../cells.ts';

const MOST_FRAMES = 16;
/** Of all observed cells. Hiding more would make the trial harder than the task. */
const MOST_HIDDEN = 0.25;
/** A frame's gaps are laid down again until they hide this much of it. */
const ENOUGH = { cells: 1000, share: 0.1 };
const LEAST_LEFT = 0.05;
const MOST_SHIFTS = 64;

/**
 * Some frames with more gaps: their own, shifted. Cells hidden at random would flatter every
 * method. Every pixel stays in some frame. Frames that lose nothing are returned as they are.
 */
export function hideCells(size: Size, { table, margins }: StackCells): NumericArray[] {
  const { columns, rows } = table;
  const { uniform, integer } = createRandom(1);
  const framesLeft = new Uint32Array(size.width * size.height);
  const covered = createMask(size.width, size.height);
  rows.forEach((pixel, i) => ([framesLeft[pixel], covered.data[pixel]] = [margins.rowCells[i], 1]));
  const box = boundsOf(covered);
  const shifts = Array.from({ length: MOST_SHIFTS }, () => [
    integer(box.width),
    integer(box.height),
  ]);
  const shifted = (pixel: number, [dx, dy]: number[]): number => {
    const x = box.x + (((pixel % size.width) - box.x + dx) % box.width);
    const y = box.y + ((Math.floor(pixel / size.width) - box.y + dy) % box.height);
    return y * size.width + x;
  };

  const draws = columns.map(uniform);
  const gappy = [...columns.keys()]
    .filter((j) => margins.columnCells[j] < rows.length)
    .sort((a, b) => draws[a] - draws[b]);
  const reduced = [...columns];
  let hiddenInAll = 0;
  for (const j of gappy.slice(0, MOST_FRAMES)) {
    const frame = (reduced[j] = floatsOf(columns[j]));
    const gaps = rows.filter((pixel) => Number.isNaN(frame[pixel]));
    const cells = margins.columnCells[j];
    let hidden = 0;
    for (const shift of shifts) {
      const under = gaps
        .map((pixel) => shifted(pixel, shift))
        .filter((pixel) => framesLeft[pixel] > 1 && !Number.isNaN(frame[pixel]));
      if (hidden + under.length > (1 - LEAST_LEFT) * cells) continue;
      for (const pixel of under) {
        frame[pixel] = NaN;
        framesLeft[pixel]--;
      }
      hidden += under.length;
      if (hidden >= Math.min(ENOUGH.cells, ENOUGH.share * cells)) break;
    }
    if (hidden === 0) reduced[j] = columns[j];
    if ((hiddenInAll += hidden) >= MOST_HIDDEN * margins.cells) break;
  }
  return reduced;
}
