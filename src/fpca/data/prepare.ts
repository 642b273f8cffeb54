import { InputError } from '../errors.ts';
import { familyByName } from '../families/index.ts';
import type { ResolvedSettings } from '../settings.ts';
import type { Grid, NumericArray } from '../types.ts';
import { type Crop, occupied, readCells } from './cells.ts';
import { type Census, takeCensus } from './census.ts';
import { type Problem, toProblem } from './problem.ts';
import { type Standard, standardise } from './standardise.ts';

/** The solver's problem, with what it takes to carry a solution back to the grid. */
export interface Prepared {
  grid: Grid;
  census: Census;
  crop: Crop;
  standard: Standard;
  problem: Problem;
}

export function prepare(grid: Grid, settings: ResolvedSettings): Prepared {
  const family = familyByName(settings.family);
  const census = takeCensus(grid, family);
  if (census.count === 0) {
    throw new InputError(
      settings.kind === 'image'
        ? 'The region is empty. Select some pixels, or use a mask that covers some.'
        : 'There is nothing to fit: every cell is missing or left out. Give at least one number.',
    );
  }
  const crop = { rows: occupied(census.rowCells), columns: occupied(census.columnCells) };
  if (settings.model !== 'simple' && crop.rows.length < 2) {
    throw new InputError(
      `The ${settings.model} model needs two rows or more, as one row is its own mean. Use the simple model.`,
    );
  }
  const cells = readCells(
    grid,
    family,
    census,
    crop,
    isExactInSingle(grid, settings) ? Float32Array : Float64Array,
  );
  const standard = standardise(cells, settings.model);
  return { grid, census, crop, standard, problem: toProblem(cells, settings) };
}

/** Pixels of 8 or 16 bits, if they are fitted as they are, lose nothing in half the memory. */
function isExactInSingle({ values, weights, offsets }: Grid, settings: ResolvedSettings): boolean {
  const { kind, family, model } = settings;
  const bytes = (values as Partial<NumericArray>).BYTES_PER_ELEMENT ?? Infinity;
  const isPlain = kind === 'image' && family === 'normal' && model === 'simple';
  return isPlain && bytes <= 2 && !weights && !offsets;
}
