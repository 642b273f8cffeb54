import { isIsoDate } from '../../formats/tables/dates.ts';
import { quote } from '../../formats/wording.ts';
import type { FamilyName, ModelName, Settings } from '../../fpca/types.ts';
import { indices } from '../sampling.ts';
import { eachCell, meansOf } from './margins.ts';
import type { TableData } from './types.ts';

/** How to fit a table that the user has said nothing about. */
export interface Proposal {
  settings: Required<Pick<Settings, 'family' | 'model' | 'components'>>;
  /** A sentence on what in the values points to it. */
  reason: string;
}

/** Poisson counts have a dispersion of 1; these leave room for chance. */
const UNDERDISPERSED = 0.75;
const OVERDISPERSED = 1.5;
/** An exponential distribution has a skewness of 2, and a normal one of 0. */
const SKEWED = 1.5;
/** A column this many times as wide as another counts for nine times as much, unless scaled. */
const UNEVEN = 3;
/** With more zeros than this, columns of any level may be counts. */
const FEW_ZEROS = 0.02;

function propose(family: FamilyName, model: ModelName, reason: string): Proposal {
  return { settings: { family, model, components: 'bounded' }, reason };
}

export function proposeModel(table: TableData): Proposal {
  const all = (test: (value: number) => boolean): boolean =>
    table.values.every((value) => Number.isNaN(value) || test(value));
  if (table.extras.trials || all((value) => value === 0 || value === 1)) {
    const values = table.extras.trials
      ? 'The values count successes in trials'
      : 'Every value is yes or no';
    return propose(
      'binomial',
      'covariance',
      `${values}, so their odds are fitted, about each column's own.`,
    );
  }
  const isWhole = all((value) => Number.isInteger(value) && value >= 0);
  const dispersion = isWhole ? dispersionOf(table) : NaN;
  if (isWhole && (table.extras.exposure || holdsCounts(table, dispersion)))
    return proposeForCounts(table, dispersion);
  if (
    all((value) => value > 0) &&
    (table.extras.exposure || (!isWhole && skewnessOf(table) > SKEWED))
  ) {
    return propose(
      'gamma',
      'covariance',
      'The values are positive with a long upper tail, so they are fitted on a log scale and centred.',
    );
  }
  return proposeForMeasurements(table);
}

function proposeForCounts(table: TableData, dispersion: number): Proposal {
  // The quasi-Poisson dispersion collapses on sparse counts.
  const [family, counts]: [FamilyName, string] = !(dispersion > OVERDISPERSED)
    ? ['poisson', 'counts']
    : shareOfZeros(table) > 0.5
      ? ['negbinomial', 'counts that vary widely and are mostly 0']
      : ['quasipoisson', 'counts that vary widely'];
  const start = `The values are ${counts}, so they are fitted on a log scale`;
  return isSeries(table)
    ? propose(family, 'simple', `${start}, with their common course as the first component.`)
    : propose(family, 'covariance', `${start}, about each column's own level.`);
}

function proposeForMeasurements(table: TableData): Proposal {
  const centred = (why: string): Proposal =>
    propose(
      'normal',
      'covariance',
      `The values are measurements ${why}, so the columns are centred and not scaled.`,
    );
  if (isSeries(table)) return centred('of one kind along a series');
  const spreads = spreadsOf(table);
  const varying = indices(table.columns)
    .filter((column) => spreads[column] > 0)
    .sort((a, b) => spreads[a] - spreads[b]);
  const [narrowest, widest] = [varying[0], varying[varying.length - 1]];
  const ratio = spreads[widest] / spreads[narrowest];
  if (!(ratio > UNEVEN)) return centred('of similar spread');
  const [wide, narrow] = [widest, narrowest].map((column) => quote(table.columnLabels[column]));
  const times = ratio.toLocaleString('en-GB', { maximumSignificantDigits: 2 });
  return propose(
    'normal',
    'correlation',
    `The values are measurements, and ${wide} varies ${times} times as much as ${narrow}, so each column is centred and scaled.`,
  );
}

/** Columns headed by dates or by numbers, such as wavelengths, share their unit. */
function isSeries({ columnLabels: labels }: TableData): boolean {
  // Headings that count from 0 or 1 may only be numbering the columns.
  return (
    labels.every(isIsoDate) || (labels.every((label) => Number.isFinite(+label)) && +labels[0] > 1)
  );
}

/** Ratings vary less than counts do, and whole measurements keep to levels of their own, far from 0. */
function holdsCounts(table: TableData, dispersion: number): boolean {
  const zeros = shareOfZeros(table);
  if (zeros > 0.5) return true;
  if (dispersion < UNDERDISPERSED) return false;
  if (isSeries(table)) return true;
  const [means, spreads] = [meansOf(table).columns, spreadsOf(table)];
  // A count's variance is at least its mean, give or take chance. That of a grade or a code is less.
  const least = Math.min(UNDERDISPERSED, 1 - 3 * Math.sqrt(2 / table.rows));
  const steady = means.filter((mean, column) => spreads[column] ** 2 < least * mean);
  if (steady.length > table.columns / 10) return false;
  const sorted = means.toSorted();
  return zeros > FEW_ZEROS || sorted[sorted.length - 1] < UNEVEN * sorted[0];
}

function shareOfZeros(table: TableData): number {
  let [zeros, cells] = [0, 0];
  eachCell(table, (value) => {
    zeros += Number(value === 0);
    cells++;
  });
  return zeros / cells;
}

/** Each column's standard deviation. */
function spreadsOf(table: TableData): Float64Array {
  const means = meansOf(table).columns;
  const values = table.values.map((value, cell) => (value - means[cell % table.columns]) ** 2);
  // What rounding leaves of a constant column is no spread.
  return meansOf({ ...table, values }).columns.map((variance, column) =>
    variance > 1e-24 * means[column] ** 2 ? Math.sqrt(variance) : 0,
  );
}

/** Pearson's statistic about the product of the row and column means, per degree of freedom. */
function dispersionOf(table: TableData): number {
  const { rows, columns, overall } = meansOf(table);
  let [total, cells] = [0, 0];
  eachCell(table, (value, row, column) => {
    const expected = (rows[row] * columns[column]) / overall;
    if (expected > 0) [total, cells] = [total + (value - expected) ** 2 / expected, cells + 1];
  });
  return total / Math.max(1, cells - table.rows - table.columns + 1);
}

/** The lower median of the columns' skewness, so that one long tail does not speak for them all. */
function skewnessOf(table: TableData): number {
  const [means, spreads] = [meansOf(table).columns, spreadsOf(table)];
  const values = table.values.map((value, cell) => {
    const column = cell % table.columns;
    return ((value - means[column]) / spreads[column]) ** 3;
  });
  return meansOf({ ...table, values }).columns.sort()[(table.columns - 1) >> 1];
}
