import type { Grid } from '../types.ts';

/** Among more columns than this, one repeated pair does not move the rank. */
const MOST_COLUMNS = 300;
const SAMPLE_ROWS = 200;
const LEAST_COMMON_ROWS = 8;
/** Columns of a few levels, such as sparse counts or votes, agree by chance or by nature. */
const LEAST_LEVELS = 5;
/** Of the squared correlation. It leaves room for a change of unit that was then rounded. */
const LARGEST_SHORTFALL = 1e-4;

/** Pairs of columns that hold the same numbers, in any unit. No later column is in two of them. */
export function findRepeatedColumns(grid: Grid, known: Uint8Array): [number, number][] {
  const { rows, columns, values } = grid;
  if (columns > MOST_COLUMNS) return [];
  const stride = Math.ceil(rows / SAMPLE_ROWS);
  const samples = Array.from({ length: columns }, (_, column) =>
    new Float64Array(Math.ceil(rows / stride)).map((_, at) => {
      const cell = at * stride * columns + column;
      return known[cell] ? values[cell] : NaN;
    }),
  );
  return samples.flatMap((later, column): [number, number][] => {
    const first = samples.slice(0, column).findIndex((earlier) => repeats(earlier, later));
    return first < 0 ? [] : [[first, column]];
  });
}

function repeats(a: Float64Array, b: Float64Array): boolean {
  let [count, meanA, meanB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < a.length; at++) {
    const fromA = a[at] - meanA;
    const fromB = b[at] - meanB;
    if (Number.isNaN(fromA + fromB)) continue;
    const share = count++ / count;
    meanA += fromA / count;
    meanB += fromB / count;
    squaresA += share * fromA * fromA;
    squaresB += share * fromB * fromB;
    products += share * fromA * fromB;
  }
  const isLinear = products ** 2 > (1 - LARGEST_SHORTFALL) * squaresA * squaresB;
  if (count < LEAST_COMMON_ROWS || !isLinear) return false;
  const common = a.filter((value, at) => !Number.isNaN(value + b[at])).sort();
  // One huge row makes any two columns correlate.
  const isCarriedByOne =
    Math.max(meanA - common[0], common[count - 1] - meanA) ** 2 > 0.8 * squaresA;
  return new Set(common).size >= LEAST_LEVELS && !isCarriedByOne;
}
