import { predict, predictInto } from '../../fpca/predict.ts';
import { sampleFactors, sampleRuns, spread, type Sampling } from '../sampling.ts';
import type { ChannelModel, Part } from './channel-factors.ts';

type Plane = Float32Array | Float64Array;
/** The model that predicts just the sampled pixels. */
export function sampleModel(model: ChannelModel, sampling: Sampling): ChannelModel {
  const parts = model.parts?.map((part) => ({
    ...sampleFactors(part, sampling),
    runs: sampleRuns(part.runs, part.columns, sampling),
  }));
  return { ...sampleFactors(model, sampling), parts };
}

export function predictChannel<Out extends Plane>(plane: Out, model: ChannelModel): Out {
  if (!model.parts) return predictInto(plane, model);
  plane.fill(NaN);
  for (const part of model.parts) placePart(plane, part);
  return plane;
}

/** A region predicts its own pixels, and those within its span that no other has predicted. */
function placePart(plane: Plane, part: Part): void {
  const { runs, columns: stride } = part;
  const [rows, columns] = [spanOf(part.rowCells), spanOf(part.columnCells)];
  if (rows.length === 0 || columns.length === 0) return;
  const values = predict(sampleFactors(part, { rows, columns }));
  const [x, y, width] = [columns[0], rows[0], columns.length];
  for (let row = 0, from = 0; row < rows.length; row++) {
    for (let at = (y + row) * stride + x, end = at + width; at < end; at++, from++) {
      if (Number.isNaN(plane[at])) plane[at] = values[from];
    }
  }
  for (let i = 0; i < runs.length; i += 2) {
    for (let at = runs[i], end = at + runs[i + 1]; at < end; at++) {
      const column = (at % stride) - x;
      if (column >= 0 && column < width)
        plane[at] = values[(Math.floor(at / stride) - y) * width + column];
    }
  }
}

/** The lines from the first that holds a cell to the last. */
function spanOf(cells: Uint32Array): number[] {
  const first = cells.findIndex(Boolean);
  const count = first < 0 ? 0 : cells.findLastIndex(Boolean) + 1 - first;
  return spread(count, count, first);
}
