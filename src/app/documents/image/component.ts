import { spread, type Sampling } from '../../../analysis/sampling.ts';
import type { Factors } from '../../../fpca/types.ts';
import type { Size } from '../../../region/geometry.ts';
import type { Mask } from '../../../region/mask.ts';
import { colourOf, SIGNED_PALETTE } from '../../../render/palettes.ts';

/** The colours end at this multiple of the typical value, or a few peaks would leave all else white. */
const SATURATION = 2.5;

/** One component. Each profile is scaled to reach 1 in size, and is NaN where nothing was fitted. */
export interface Component {
  rowProfile: number[];
  columnProfile: number[];
  /** Its root mean square over the rows and columns that were fitted, on the link's scale. */
  size: number;
}

/** Samples the rectangle that the model spans, at a size that just fills `bounds`. */
export function sampleSpan({ rowCells, columnCells }: Factors, bounds: Size): Sampling {
  const [[top, height], [left, width]] = [rowCells, columnCells].map((cells) => {
    const first = cells.findIndex((count) => count > 0);
    return [first, cells.findLastIndex((count) => count > 0) - first + 1];
  });
  const scale = Math.min(bounds.width / width, bounds.height / height);
  return {
    rows: spread(Math.ceil(height * scale), height, top),
    columns: spread(Math.ceil(width * scale), width, left),
  };
}

export function componentOf(factors: Factors, index: number, at: Sampling): Component {
  const { u, d, v, rank, rowCells, columnCells } = factors;
  function profile(vectors: Float64Array, cells: Uint32Array, lines: number[]): number[] {
    const values = lines.map((line) => vectors[line * rank + index]);
    const peak = Math.max(...values.map(Math.abs)) || 1;
    return values.map((value, i) => (cells[lines[i]] > 0 ? value / peak : NaN));
  }
  const [rows, columns] = [rowCells, columnCells].map((cells) => cells.filter(Boolean).length);
  return {
    rowProfile: profile(u, rowCells, at.rows),
    columnProfile: profile(v, columnCells, at.columns),
    size: d[index] / Math.sqrt(rows * columns),
  };
}

/** The product of the two profiles, as words of an `ImageData`, clear outside the sampled region. */
export function paintComponent(component: Component, region: Mask | null): Uint32Array {
  const { rowProfile, columnProfile } = component;
  const width = columnProfile.length;
  const values = new Float32Array(width * rowProfile.length).map((_, i) =>
    region?.data[i] === 0 ? NaN : rowProfile[Math.floor(i / width)] * columnProfile[i % width],
  );
  const inside = values.filter((value) => !Number.isNaN(value));
  const typical = Math.sqrt(inside.reduce((sum, value) => sum + value ** 2, 0) / inside.length);
  const span = 2 * SATURATION * typical || 1;
  return Uint32Array.from(values, (value) =>
    Number.isNaN(value) ? 0 : colourOf(SIGNED_PALETTE, 0.5 + value / span),
  );
}
