// Tables on which the paper's fit is right by its own lights, and misleads all the same.
import type { Prepared } from '../data/prepare.ts';
import { forEachBand } from '../predict.ts';
import { type Fit, type FitWarning, type Grid, LOOSE_TETHER } from '../types.ts';
import { findGroups } from './groups.ts';
import { linesNamed } from './lines-named.ts';
import { findOutliers } from './outliers.ts';
import { findRepeatedColumns } from './repeated-columns.ts';

type Fitted = Omit<Fit, 'warnings'>;

/** Of a column's known cells, less its outliers. */
interface Spread {
  count: number;
  mean: number;
  squares: number;
  least: number;
  most: number;
}

const MOST_OUTLIERS_NAMED = 5;
const MOST_PAIRS_NAMED = 3;
/** The widest column's standard deviation over that of the column at the lower quartile. */
const UNLIKE_SCALES = 25;
/** Or it holds this share of all variance, and is this many times as wide as the median column. */
const DOMINANT = { share: 0.8, ratio: 6 };
/** By this much more than the fuller rows' scores, as a share of their size. */
const NOTABLE_PULL = 0.12;

export function tableWarnings(prepared: Prepared, fit: Fitted): FitWarning[] {
  const { grid, census, problem } = prepared;
  const outliers = findOutliers(grid, census.inside, problem.family);
  const ordinary = census.inside.slice();
  for (const cell of outliers) ordinary[cell] = 0;
  const spreads = spreadsOf(grid, ordinary);
  return [
    ...outlierWarnings(grid, outliers, spreads),
    ...scaleWarning(fit, spreads),
    ...unlinkedWarning(prepared),
    ...repeatWarnings(grid, ordinary, fit),
    ...pullWarning(prepared, fit),
    ...farFillWarning(prepared, fit, spreads),
  ];
}

function spreadsOf({ columns, values }: Grid, known: Uint8Array): Spread[] {
  const spreads = Array.from({ length: columns }, () => ({
    count: 0,
    mean: 0,
    squares: 0,
    least: Infinity,
    most: -Infinity,
  }));
  for (let cell = 0; cell < known.length; cell++) {
    if (!known[cell]) continue;
    const spread = spreads[cell % columns];
    const deviation = values[cell] - spread.mean;
    spread.mean += deviation / ++spread.count;
    spread.squares += deviation * (values[cell] - spread.mean);
    spread.least = Math.min(spread.least, values[cell]);
    spread.most = Math.max(spread.most, values[cell]);
  }
  return spreads;
}

function outlierWarnings(grid: Grid, outliers: number[], spreads: Spread[]): FitWarning[] {
  return outliers.slice(0, MOST_OUTLIERS_NAMED).map((cell, at) => {
    const { place, ...lines } = placeOf(grid, cell);
    const more = at === MOST_OUTLIERS_NAMED - 1 ? outliers.length - MOST_OUTLIERS_NAMED : 0;
    const message =
      `The value ${grid.values[cell]} at ${place} is far from the rest of its column, ` +
      `${rangeOf(spreads[cell % grid.columns])}, and bends the whole fit` +
      `${more ? `; ${more} more cells are as far out` : ''}. Correct it, or leave it out.`;
    return { kind: 'outlier', message, ...lines };
  });
}

function scaleWarning({ family, model }: Fitted, spreads: Spread[]): FitWarning[] {
  if (family !== 'normal' || model === 'correlation') return [];
  const deviations = spreads.map(({ squares, count }) => Math.sqrt(squares / count) || 0);
  const ascending = deviations.filter((deviation) => deviation > 0).sort((a, b) => a - b);
  const quantile = (share: number): number => ascending[Math.floor(share * (ascending.length - 1))];
  const widest = quantile(1);
  const share = widest ** 2 / ascending.reduce((sum, deviation) => sum + deviation ** 2, 0);
  const isDominant = share > DOMINANT.share && widest > DOMINANT.ratio * quantile(0.5);
  if (!isDominant && !(widest > UNLIKE_SCALES * quantile(0.25))) return [];
  const columns = [deviations.indexOf(widest)];
  const message =
    `The columns differ in scale: ${linesNamed('columns', columns)} varies ` +
    `${rounded(widest / ascending[0], 2)} times as much as the narrowest, so the fit follows the ` +
    'widest columns and neglects the rest. If their units differ, use the correlation model.';
  return [{ kind: 'scale', message, columns }];
}

function unlinkedWarning({ grid, census }: Prepared): FitWarning[] {
  if (census.count === census.inside.length) return [];
  const groups = findGroups(grid, census.inside);
  if (groups.count < 2) return [];
  const cells = new Float64Array(groups.count);
  census.columnCells.forEach((count, column) => count && (cells[groups.columns[column]] += count));
  const largest = cells.indexOf(cells.reduce((a, b) => Math.max(a, b)));
  const rows = [...groups.rows.keys()].filter((row) => ![-1, largest].includes(groups.rows[row]));
  const message =
    `The rows fall into ${groups.count} groups that share no column: nothing links ` +
    `${linesNamed('rows', rows)} to the largest. Scores cannot be compared between the groups, ` +
    "and the fit's predictions across them mean nothing. Fit each group alone.";
  return [{ kind: 'unlinked', message, rows }];
}

function repeatWarnings(grid: Grid, known: Uint8Array, fit: Fitted): FitWarning[] {
  if (!fit.criterion || fit.rank === 1) return [];
  return findRepeatedColumns(grid, known)
    .slice(0, MOST_PAIRS_NAMED)
    .map((columns) => ({
      kind: 'repeated',
      message:
        `The same measurement is repeated in ${linesNamed('columns', columns)}, which makes the ` +
        'noise look smaller than it is and can raise the chosen rank. Leave one of them out.',
      columns,
    }));
}

/** The tether draws a row towards the average with the weight of its missing cells. */
function pullWarning({ census, problem }: Prepared, { tether }: Fitted): FitWarning[] {
  const { columns } = problem;
  const pullAt = (cells: number): number => 1 - cells / (cells + tether * (columns - cells));
  const ascending = census.rowCells.filter((cells) => cells > 0).sort();
  const full = ascending[Math.floor(0.9 * (ascending.length - 1))];
  // Cells that are missing at random leave some rows short too, and that makes no false group.
  const mean = problem.count / problem.rows;
  const byChance = mean - 4 * Math.sqrt(mean * (1 - mean / columns));
  const isPulled = (cells: number): boolean =>
    cells > 0 && cells < byChance && pullAt(cells) - pullAt(full) > NOTABLE_PULL;
  const rows = [...census.rowCells.keys()].filter((row) => isPulled(census.rowCells[row]));
  if (rows.length === 0) return [];
  const pull = pullAt(ascending[rows.length >> 1]);
  const message =
    `Far more cells are missing in ${linesNamed('rows', rows)} than in the other rows, so the ` +
    `tether shrinks their scores towards the average by about ${Math.round(100 * pull)}%. ` +
    `Leave these rows out, or set the tether to ${LOOSE_TETHER}.`;
  return [{ kind: 'pulled', message, rows }];
}

function farFillWarning(
  { grid, census, problem }: Prepared,
  fit: Fitted,
  spreads: Spread[],
): FitWarning[] {
  if (census.count === census.inside.length) return [];
  // A column of zeros, or of two values, says little about its range.
  const least = problem.family.edge ? 3 : 0;
  const margins = spreads.map(
    (spread) => Math.max(least, spread.most - spread.least) || Math.abs(spread.most) || Infinity,
  );
  let count = 0;
  let worst = { excess: 1, cell: 0, value: 0 };
  forEachBand(fit, {}, (means, firstRow) => {
    for (let at = 0, cell = firstRow * grid.columns; at < means.length; at++, cell++) {
      if (census.inside[cell]) continue;
      const spread = spreads[at % grid.columns];
      const outside = Math.max(means[at] - spread.most, spread.least - means[at]);
      const excess = outside / margins[at % grid.columns];
      if (excess > 1) count++;
      if (excess > worst.excess) worst = { excess, cell, value: means[at] };
    }
  });
  if (count === 0) return [];
  const { place, ...lines } = placeOf(grid, worst.cell);
  const which =
    count === 1
      ? 'a missing cell far outside its column:'
      : `${count} missing cells far outside their columns, such as`;
  const message =
    `The fit puts ${which} ${rounded(worst.value, 4)} at ${place}, where the values run ` +
    `${rangeOf(spreads[worst.cell % grid.columns])}. Take missing values from the estimator that is made for them.`;
  return [{ kind: 'far-fills', message, ...lines }];
}

function placeOf(grid: Grid, cell: number): { place: string; rows: number[]; columns: number[] } {
  const [rows, columns] = [[Math.floor(cell / grid.columns)], [cell % grid.columns]];
  return { place: `${linesNamed('rows', rows)}, ${linesNamed('columns', columns)}`, rows, columns };
}

function rangeOf({ least, most }: Spread): string {
  return `from ${rounded(least, 4)} to ${rounded(most, 4)}`;
}

function rounded(number: number, digits: number): string {
  return number.toLocaleString('en-GB', { maximumSignificantDigits: digits });
}
