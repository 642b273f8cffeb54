import type { Factors, NumericArray } from '../fpca/types.ts';
import type { Size } from '../region/geometry.ts';
import type { Mask } from '../region/mask.ts';

/** The rows and columns that make a smaller copy of a picture or a table. */
export interface Sampling {
  rows: number[];
  columns: number[];
}

export function indices(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

/** `count` evenly spread lines out of `length`, from `first` on. */
export function spread(count: number, length: number, first = 0): number[] {
  return Array.from(
    { length: count },
    (_, at) => first + Math.floor(((at + 0.5) * length) / count),
  );
}

export function samplingOf({ width, height }: Size, pixels: number): Sampling {
  const scale = Math.min(Math.sqrt(pixels / (width * height)), 1);
  return {
    rows: spread(Math.ceil(height * scale), height),
    columns: spread(Math.ceil(width * scale), width),
  };
}

type Maker<Values> = new (length: number) => Values;

/** The sampled cells of a row-major plane that is `width` wide. */
export function pick<Values extends NumericArray>(
  Type: Maker<Values>,
  values: ArrayLike<number>,
  width: number,
  { rows, columns }: Sampling,
): Values {
  const picked = new Type(rows.length * columns.length);
  const places = Int32Array.from(columns);
  rows.forEach((row, line) => {
    const [from, to] = [row * width, line * places.length];
    for (let at = 0; at < places.length; at++) picked[to + at] = values[from + places[at]];
  });
  return picked;
}

/** Some rows of a row-major matrix that is `width` wide. */
export function pickRows<Values extends NumericArray>(
  Type: Maker<Values>,
  values: ArrayLike<number>,
  rows: number[],
  width = 1,
): Values {
  return pick(Type, values, width, { rows, columns: indices(width) });
}

export function sampleMask({ data, width }: Mask, sampling: Sampling): Mask {
  const { rows, columns } = sampling;
  return {
    width: columns.length,
    height: rows.length,
    data: pick(Uint8Array, data, width, sampling),
  };
}

/** The factors that predict just the sampled cells. */
export function sampleFactors(factors: Factors, sampling: Sampling): Factors {
  const { rows, columns } = sampling;
  const { rank, offsets, trials } = factors;

  const cells = (values: ArrayLike<number>): Float64Array =>
    pick(Float64Array, values, factors.columns, sampling);
  return {
    ...factors,
    rows: rows.length,
    columns: columns.length,
    u: pickRows(Float64Array, factors.u, rows, rank),
    v: pickRows(Float64Array, factors.v, columns, rank),
    intercept: pickRows(Float64Array, factors.intercept, columns),
    scale: pickRows(Float64Array, factors.scale, columns),
    rowCells: pickRows(Uint32Array, factors.rowCells, rows),
    columnCells: pickRows(Uint32Array, factors.columnCells, columns),
    offsets: offsets && cells(offsets),
    trials: typeof trials === 'object' ? cells(trials) : trials,
  };
}

/** Pairs of start and length in a plane that is `width` wide, as pairs among its sampled cells. */
export function sampleRuns(
  runs: Uint32Array,
  width: number,
  { rows, columns }: Sampling,
): Uint32Array {
  const sampled: number[] = [];
  let [cell, run] = [0, 0];
  for (const row of rows) {
    for (const column of columns) {
      const at = row * width + column;
      while (run < runs.length && runs[run] + runs[run + 1] <= at) run += 2;
      if (run === runs.length) return Uint32Array.from(sampled);
      if (runs[run] <= at) {
        const last = sampled.length - 1;
        if (sampled[last - 1] + sampled[last] === cell) sampled[last]++;
        else sampled.push(cell, 1);
      }
      cell++;
    }
  }
  return Uint32Array.from(sampled);
}
