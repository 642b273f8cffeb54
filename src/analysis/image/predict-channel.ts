import { predict, predictInto } from '../../fpca/predict.ts';
import type { Factors } from '../../fpca/types.ts';
import type { Box } from '../../region/geometry.ts';
import { channelFactors } from './channel-factors.ts';
import type { ImageFit, RegionFit } from './types.ts';

/** Fills a plane with one channel's prediction, from at most `rank` components of each fit. */
export function predictChannel<Plane extends Float32Array | Float64Array>(
  plane: Plane,
  result: Pick<ImageFit, 'channels' | 'colourAxes' | 'parts'>,
  channel: number,
  rank?: number,
): Plane {
  if (!result.parts) return predictInto(plane, channelFactors(result, rank)[channel]);
  plane.fill(NaN);
  for (const part of result.parts) placePart(plane, part, channelFactors(part, rank)[channel]);
  return plane;
}

/** A region's model predicts its own pixels, and those around them that no other has predicted. */
function placePart(
  plane: Float32Array | Float64Array,
  { runs }: RegionFit,
  factors: Factors,
): void {
  const { columns } = factors;
  const box = spannedBox(factors);
  const values = predict(cropFactors(factors, box));
  for (let y = 0, from = 0; y < box.height; y++) {
    for (let at = (box.y + y) * columns + box.x, end = at + box.width; at < end; at++, from++) {
      if (Number.isNaN(plane[at])) plane[at] = values[from];
    }
  }
  for (let i = 0; i < runs.length; i += 2) {
    for (let at = runs[i], end = at + runs[i + 1]; at < end; at++) {
      const [x, y] = [(at % columns) - box.x, Math.floor(at / columns) - box.y];
      if (x >= 0 && x < box.width) plane[at] = values[y * box.width + x];
    }
  }
}

function spannedBox({ rowCells, columnCells }: Factors): Box {
  const [y, x] = [rowCells, columnCells].map((cells) => Math.max(0, cells.findIndex(Boolean)));
  const [bottom, right] = [rowCells, columnCells].map((cells) =>
    Math.max(0, cells.findLastIndex(Boolean)),
  );
  return { x, y, width: right + 1 - x, height: bottom + 1 - y };
}

function cropFactors(factors: Factors, { x, y, width, height }: Box): Factors {
  const { rank } = factors;
  return {
    ...factors,
    rows: height,
    columns: width,
    u: factors.u.subarray(y * rank, (y + height) * rank),
    v: factors.v.subarray(x * rank, (x + width) * rank),
    intercept: factors.intercept.subarray(x, x + width),
    scale: factors.scale.subarray(x, x + width),
    rowCells: factors.rowCells.subarray(y, y + height),
    columnCells: factors.columnCells.subarray(x, x + width),
  };
}
